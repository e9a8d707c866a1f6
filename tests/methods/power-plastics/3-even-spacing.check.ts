import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

/** The deviation of the distance to the nearest neighbour, over its mean. */
async function unevenness(simulation: Simulation): Promise<number> {
  const places = (await readParticles(simulation)).map(({ position: [x, y, z = 0] }) => ({ x, y, z }));
  const distances = places.map((a) =>
    Math.sqrt(
      places.reduce(
        (least, b) => (a === b ? least : Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2)),
        Infinity,
      ),
    ),
  );
  const usual = mean(distances);
  return Math.sqrt(mean(distances.map((distance) => (distance - usual) ** 2))) / usual;
}

export default {
  title: 'Even spacing',
  about: `The random particles of the first check take 50 steps with no force. The deviation of the distance to the nearest neighbour, over its mean, must fall below 0.2, as in figure 9 of Qu et al. 2023.
In 3D the transport grid is three times as fine: at twice, the kernels blur too much, and the figure falls only to 0.24, as it does in a separate CPU calculation. Under B-splines the particles stay where they are.`,
  graph: 'power-box',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3, resolution: 16, 'step.refine': 3 }, slow: true },
    { name: '2D, B-splines', set: { weights: 'spline' }, mustFail: ['After 50 steps'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const before = await unevenness(simulation);
    await advanceTo(simulation, 50);
    return {
      figures: {
        'At the start': { value: before, min: 0.25 },
        'After 50 steps': { value: await unevenness(simulation), max: 0.2 },
      },
    };
  },
} satisfies Check;
