import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { meanOf, overLast } from './drop.ts';

const [FLOOR, RADIUS] = [0.125, 0.2];

/** The centroid's height in a circular or spherical cap as large as the half ball. */
function capHeight(dim: number, degrees: number): number {
  const angle = (degrees * Math.PI) / 180;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  if (dim === 2) {
    const area = angle - sin * cos;
    return RADIUS * Math.sqrt(Math.PI / 2 / area) * ((2 * sin ** 3) / (3 * area) - cos);
  }
  const radius = RADIUS * Math.cbrt(2 / ((1 - cos) ** 2 * (2 + cos)));
  return (radius * (1 - cos) * (3 + cos)) / (4 * (2 + cos));
}

export default {
  title: 'A drop takes its contact angle',
  about: `A half disc or half ball of radius 0.2 lies on a slippery floor, with η = 0.3, for 150 steps of 10 ms. Over the last 50, its centroid's height is held
against that of the cap with the same size and the given angle.`,
  graph: 'tense-drop',
  set: { centre: [0.5, FLOOR, 0.5], axes: [RADIUS, RADIUS, RADIUS], floor: FLOOR, viscosity: 0.3, dt: 0.01, steps: 5 },
  cases: [
    ...[60, 90, 135].map((angle) => ({ name: `${angle}°`, set: { angle }, slow: true })),
    ...[60, 135].map((angle) => ({ name: `${angle}°, 3D`, set: { angle, dim: 3 }, slow: true })),
    { name: '60°, with k clamped at 0', set: { angle: 60, 'wetted.angle': 90 }, mustFail: ['Height'], slow: true },
  ],
  async measure(start, { dim = 2, angle }) {
    const simulation = await start();
    const heights = await overLast(
      simulation,
      10,
      30,
      async () => meanOf(await readParticles(simulation), 'position')[1],
    );
    const exact = capHeight(dim as number, angle as number);
    return { figures: { Height: within(mean(heights) - FLOOR, exact, 0.15 * exact, 'm') } };
  },
} satisfies Check;
