import { own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { cellsInput, GasWire, gasCode, inletArgs, KWATRA_PAPER, pressureOf } from './wires.ts';

export default defineNode({
  type: 'gas-time-step',
  label: 'Gas Time Step',
  keywords: 'cfl courant',
  help: 'The longest step for the flow, and for the speed that the pressure adds within it. The speed of sound has no part in it.',
  equation: String.raw`\Delta t \left(U + \sqrt{U^2 + 4 P}\right) / 2 = C
    U = \sum_a \frac{\max |u_a|}{\Delta x}, \quad P = \sum_a \frac{\max |\partial_a p| / \rho}{\Delta x}`,
  citation: KWATRA_PAPER,
  inputs: { gas: socket(GasWire, 'The gas.'), cells: cellsInput },
  params: { courant: live.number(0.5, 'C, in cells a step.', { above: 0 }) },
  outputs: { limit: socket(NumberWire, 'For a Substep node.', { unit: 's' }) },
  build(recorder, { gas, cells, courant }) {
    const { cells: over, dim, dx } = gas.domain;
    const greatest = [vectorType(dim), 'max'] as const;
    const { speed, push } = recorder.kernel({
      module: 'gas/time_step',
      over,
      args: {
        gas: gasCode(gas),
        pressure: pressureOf(recorder, gas),
        flags: own(cells.flags),
        wall: cells.solids?.wall,
        ...inletArgs(cells),
        dx,
      },
      reduce: { speed: greatest, push: greatest },
    });
    // With no gas at all, the greatest of nothing is far below zero.
    const rate = (most: typeof speed) =>
      recorder.compute('f32', `dot(max(most, vec${dim}f()), vec${dim}f(1.0 / dx))`, { most, dx });
    const args = { u: rate(speed), p: rate(push), courant: courant.value };
    return {
      limit: numberOf(recorder.compute('f32', '2.0 * courant / max(u + sqrt(u * u + 4.0 * p), 1e-9)', args), 's'),
    };
  },
});
