import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { SimulationError } from '../../src/errors.ts';
import { GraphBuilder } from '../../src/eval/builder.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';

async function idleSimulation() {
  const { device } = await openGpu();
  const builder = new GraphBuilder();
  builder.simulation({ count: 0 }, {}, ({ count }) => ({ count }));
  return { device, simulation: await Simulation.create(device, library, builder.build()) };
}

test('a lost device fails the frame with a remedy', async () => {
  const { device, simulation } = await idleSimulation();
  device.destroy();
  const failure = await simulation.advance().catch((error) => error);
  expect(failure).toBeInstanceOf(SimulationError);
  expect(failure.message).toMatch(/^Frame 1: the GPU failed.*sluice doctor/);
});

test('a command that the device refuses fails the frame', async () => {
  const { device, simulation } = await idleSimulation();
  device.createBuffer({ size: 4, usage: 0 });
  await expect(simulation.advance()).rejects.toThrow(/the GPU failed/);
  expect(simulation.frame).toBe(0);
});
