import { type Args, int, own } from '../../src/data/code.ts';
import { type Data, lattice } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { StencilSystem } from './stencil-system.ts';
import { cellsOf, onCells, systemInput } from './vectors.ts';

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
    const {
      domain,
      stencil: { diagonal, links },
    } = system as StencilSystem;
    const [width, ...rest] = domain.cells.shape;
    const hasOddRing = domain.cells.shape.some((count, axis) => domain.isPeriodic(axis) && count > 1 && count % 2);
    const colours = hasOddRing ? 3 : 2;
    const pairs = hasOddRing ? domain.cells : lattice(domain.dim, [Math.ceil(width / 2), ...rest]);
    const halfSweep = (half: number): Args => ({
      domain: domain.code,
      three_colours: hasOddRing,
      colour: int(reverse ? colours - 1 - (half % colours) : half % colours),
      relaxation: relaxation.value,
    });
    const fromZero = (): Data => {
      const args = { ...halfSweep(0), diagonal: own(diagonal), rhs: own(cellsOf(rhs)) };
      return recorder.kernel({ module, entry: 'relax_from_zero', over: domain.cells, args, write: { x: 'f32' } }).x;
    };
    let x = guess ? cellsOf(guess) : fromZero();
    for (let half = guess ? 0 : 1; half < colours * sweeps; half++) {
      const args = { ...halfSweep(half), diagonal, links, rhs: cellsOf(rhs) };
      ({ x } = recorder.kernel({ module, entry: 'relax', over: pairs, args, scatter: { x } }));
    }
    return { x: onCells(domain, x) };
  },
});
