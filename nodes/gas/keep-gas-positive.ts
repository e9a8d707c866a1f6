import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { floored } from './positive.ts';
import { GasWire } from './wires.ts';

export default defineNode({
  type: 'keep-gas-positive',
  label: 'Keep Gas Positive',
  keywords: 'floor vacuum negative density pressure',
  help: 'Reports a cell that has lost its positive density or pressure, and raises it above a floor. That adds mass or energy.',
  equation: String.raw`\rho \ge \rho_\text{min}, \quad p \ge p_\text{min}`,
  inputs: { gas: socket(GasWire, 'After an update.') },
  params: {
    leastDensity: live.number(1e-6, 'The floor of the density.', { unit: 'kg/m^3', above: 0 }),
    leastPressure: live.number(1e-6, 'The floor of the pressure.', { unit: 'Pa', above: 0 }),
    onLoss: structural.choice(['warn', 'stop'], 'It warns and goes on, or stops at the last good frame.'),
  },
  outputs: {
    gas: socket(GasWire, 'Positive everywhere. Measure Gas counts the cells that were raised.'),
  },
  build(recorder, { gas, leastDensity, leastPressure, onLoss }) {
    const raised = floored(recorder, gas, {
      density: leastDensity.value,
      pressure: leastPressure.value,
      severity: onLoss === 'stop' ? 'error' : 'warning',
      describe: (quantity, where) =>
        `the gas lost its positive ${quantity} in ${where}${onLoss === 'stop' ? '' : ', and was raised to the floor'}. Lower "courant", or make the jumps in pressure and velocity gentler.`,
    });
    const total = recorder.compute('f32', 'before + count', { before: gas.floored, count: raised.count });
    return { gas: { ...raised.gas, floored: total } };
  },
});
