import { type Args, int, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { type CellSet, coloursOf } from './cell-sets.ts';
import { entriesOf, type StencilSystem } from './stencil-system.ts';
import { onCells, systemInput } from './vectors.ts';

const module = 'solver/stencil';

export default defineNode({
  type: 'smooth',
  label: 'Smooth',
  help: 'Red-black Gauss-Seidel sweeps. A preconditioner stays symmetric if each Smooth is mirrored by a reversed one.',
  equation: String.raw`x_i \leftarrow x_i + \frac{\omega}{A_{ii}} \Big(b_i - \sum_j A_{ij} x_j\Big)`,
  inputs: {
    system: systemInput('stencil'),
    x: optional(UnknownsWire, 'The guess. Unwired, it is zero.'),
    rhs: socket(UnknownsWire, 'The right-hand side.'),
  },
  params: {
    sweeps: structural.int(2, 'Each visits every colour. A periodic axis of odd length takes a third.', {
      min: 1,
      max: 64,
    }),
    reverse: structural.boolean(false, 'Black first, then red.'),
    relaxation: live.number(1, 'Above 1, it over-relaxes.', { above: 0, max: 1.99 }),
  },
  outputs: { x: socket(UnknownsWire, 'The smoothed guess.') },
  build(recorder, { system, x: guess, rhs, sweeps, reverse, relaxation }) {
    const { domain, stencil } = system as StencilSystem;
    const { diagonal, links } = stencil;
    const b = entriesOf(stencil, rhs);
    const hasOddRing = domain.cells.shape.some((count, axis) => domain.isPeriodic(axis) && count > 1 && count % 2);
    const colours = hasOddRing ? 3 : 2;
    const redBlack = coloursOf(recorder, diagonal.set as CellSet, false);
    const colourAt = (half: number): number => (reverse ? colours - 1 - (half % colours) : half % colours);
    const halfSweep = (half: number): Args => ({
      domain: domain.code,
      three_colours: hasOddRing,
      colour: int(colourAt(half)),
      relaxation: relaxation.value,
    });
    const fromZero = (): Data => {
      const args = { ...halfSweep(0), diagonal: own(diagonal), rhs: own(b) };
      return recorder.kernel({ module, entry: 'relax_from_zero', over: diagonal.set, args, write: { x: 'f32' } }).x;
    };
    let x = guess ? entriesOf(stencil, guess) : fromZero();
    for (let half = guess ? 0 : 1; half < colours * sweeps; half++) {
      const { over, cells } = hasOddRing ? { over: diagonal.set, cells: undefined } : redBlack[colourAt(half)];
      const inBlocks = diagonal.set.kind === 'blocks' && !diagonal.set.listed;
      const args = { ...halfSweep(half), cells, in_blocks: inBlocks, diagonal, links, rhs: b };
      ({ x } = recorder.kernel({ module, entry: 'relax', over, args, scatter: { x } }));
    }
    return { x: onCells(domain, x) };
  },
});
