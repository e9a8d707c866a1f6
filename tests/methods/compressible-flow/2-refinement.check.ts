import { type Check, mean } from '../harness/check.ts';
import { readGas } from './gas.ts';
import { exactAt, SOD } from './riemann.ts';

const CELLS = [100, 200, 400, 800];

export default {
  title: "Sod's tube under refinement",
  about: `The same tube at 100, 200, 400 and 800 cells. The error is the mean of |ρ − exact ρ|. A captured shock is first order, and a contact of order 2/3 under a second-order flux, so each
halving of the cell must leave at most 2^(−2/3) = 0.63 of the error. First-order upwinding converges too, but its contact is of order 1/2, and its error nearly twice as large.`,
  graph: 'compressible-flow/shock-tube',
  cases: [
    { name: '2D', slow: true },
    { name: '2D, B2B1', set: { elements: 'b2b1' }, slow: true },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'First-order upwinding', set: { scheme: 'upwind' }, mustFail: ['Error at 800'], slow: true },
  ],
  async measure(start) {
    const errors: number[] = [];
    for (const resolution of CELLS) {
      const simulation = await start({ set: { resolution } });
      await simulation.advance();
      const cells = await readGas(simulation);
      errors.push(
        mean(cells.map(({ position: [x], density }) => Math.abs(density - exactAt(...SOD, (x - 0.5) / 0.2).density))),
      );
    }
    const ratios = errors.slice(1).map((error, level) => error / errors[level]);
    return {
      figures: {
        ...Object.fromEntries(CELLS.map((cells, level) => [`Error at ${cells}`, { value: errors[level] }])),
        'Error at 800': { value: errors[3], max: 0.004 },
        'Worst ratio': { value: Math.max(...ratios), max: 0.63 },
      },
      curve: errors.map((error, level) => [Math.log2(CELLS[level] / 100), Math.log10(error)] as const),
    };
  },
  plot: {
    x: { label: 'Halvings of the cell, from 100 cells', ticks: [0, 1, 2, 3] },
    y: { label: 'log₁₀ of the mean error in density', ticks: [-3, -2.5, -2, -1.5] },
  },
} satisfies Check;
