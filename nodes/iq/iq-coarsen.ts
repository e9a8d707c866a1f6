import { own } from '../../src/data/code.ts';
import { type Blocks, sizeOf, vectorType } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { flaggedBlocks } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { coarserSet } from '../solver/cell-sets.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { mapEntries, systemInput } from '../solver/vectors.ts';
import { boxDomain, COARSE_MODULE as module, summedArgs } from './coarse.ts';
import type { CoupledSystem } from './coupled.ts';

export default defineNode({
  type: 'iq-coarsen',
  label: 'IQ Coarsen',
  keywords: 'multigrid mpm coupled',
  help: 'The coupled system as a smooth pressure sees it: a plain Poisson system over solid and liquid together, on cells twice as large.',
  equation: String.raw`A_c \approx \frac{1}{2} P^T A P`,
  inputs: { system: systemInput('coupled') },
  outputs: { system: socket(LinearSystemWire, 'With stencil rows, for V-Cycle.') },
  build(recorder, { system }) {
    const { coupled, diagonal: fine, multiply } = system as CoupledSystem;
    const { boxes, ghost, mass } = coupled;
    const domain = boxDomain(coupled).coarsened();
    const over = coarserSet(recorder, unionOf(recorder, boxes.mass.set as Blocks, mass.set as Blocks), domain);
    const { links, present } = recorder.kernel({
      module,
      entry: 'link',
      over,
      args: {
        liquid_volume: boxes.volume,
        density: boxes.density,
        solid_volume: ghost.volume,
        solid_mass: mass,
        dx: boxes.cells.dx,
      },
      write: { links: vectorType(domain.dim), present: 'f32' },
    });
    const rowSums = multiply(mapEntries(recorder, 'f32(fine != 0.0)', { fine }));
    const { leak, diagonal } = recorder.kernel({
      module,
      entry: 'leak',
      over,
      args: { ...summedArgs(coupled, rowSums), links, present: own(present) },
      write: { leak: 'f32', diagonal: 'f32' },
    });
    return { system: stencilSystem(recorder, domain, { links, leak, diagonal }, recorder.zeros('f32', over)) };
  },
});

function unionOf(recorder: Recorder, a: Blocks, b: Blocks): Blocks {
  const either = 'u32(min(a, b) < package::lib::blocks::ABSENT)';
  const flags = recorder.compute('u32', either, { a: a.table, b: b.table });
  const guess = sizeOf(a.list.set) + sizeOf(b.list.set);
  return flaggedBlocks(recorder, flags, recorder.growingRows(`${guess} blocks of both`, guess, a.dim));
}
