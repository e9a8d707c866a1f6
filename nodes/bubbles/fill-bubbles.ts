import { vectorType } from '../../src/data/data.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { blocksInside } from '../solver/cell-sets.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import type { BubbleSystem } from './bubble-system.ts';

const module = 'bubbles/filled';

export default defineNode({
  type: 'fill-bubbles',
  label: 'Fill Bubbles',
  keywords: 'multigrid auxiliary',
  help: "A Poisson system in which the bubbles are a light fluid. Its V-cycle moves a bubble's pressure with the liquid's around it, so that many bubbles need few iterations. It only preconditions, and changes no answer.",
  equation: String.raw`A_f \leftarrow (1 + \text{contrast} \cdot r_i / \Delta x) \, A_f \text{ inside a bubble of radius } r_i`,
  adds: ['stencil', 'diagonal'],
  inputs: { system: socket(LinearSystemWire, 'From Add Bubble Constraints.', { needs: ['cutCells'] }) },
  params: {
    contrast: live.number(3, 'How many times lighter than the liquid a bubble is, for each cell of its radius.', {
      above: 0,
      max: 1e3,
    }),
  },
  outputs: { system: socket(LinearSystemWire, 'For Multigrid, and for Bubble Preconditioner.') },
  build(recorder, { system, contrast }) {
    const { domain, cutCells, bubbles } = system as BubbleSystem;
    if (!bubbles) return { system };
    const { liquid, sizes, air } = bubbles;
    const { side } = recorder.kernel({
      module,
      entry: 'find_side',
      over: domain.cells,
      args: { cut: cutCells, air, sizes, contrast: contrast.value },
      write: { side: 'f32' },
    });
    const isSparse = liquid.diagonal.set.kind === 'blocks';
    const over = isSparse ? blocksInside(recorder, fieldOf('LevelSet', domain, side)) : domain.cells;
    const stencil = recorder.kernel({
      module,
      entry: 'assemble',
      over,
      args: { cut: cutCells, sides: side },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32' },
    });
    return { system: stencilSystem(recorder, domain, stencil, recorder.zeros('f32', over)) };
  },
});
