import type { Data } from '../../../src/data/data.ts';
import { type Check, largest } from '../harness/check.ts';
import { dot, minus, readBodies, rotate } from './solids.ts';

const REVERSED = 'Lowest height of its y axis';
const INERTIA = [0.4 / 3, 0.34 / 3, 0.1 / 3];
const SPIN = [0.1, 10, 0.1];

const unrotate = ([x, y, z, w]: number[], v: number[]) => rotate([-x, -y, -z, w], v);

export default {
  title: 'Tumbling',
  about: `A free rigid box of 0.1 × 0.2 × 0.4 m must have the inertia (0.1333, 0.1133, 0.0333) within 1%. Spun at (0.1, 10, 0.1) rad/s, near its middle axis, it must turn that axis over within 2 s, in steps of 1 ms.
Angular momentum must hold to 1e-3, and energy to 5%. The baseline has its spin put back after each frame, and never turns over.`,
  graph: 'tumbling-box',
  cases: [
    { name: 'Free', slow: true },
    { name: 'Constant spin', set: { constantSpin: true }, mustFail: [REVERSED], slow: true },
  ],
  async measure(start, { constantSpin }) {
    const simulation = await start();
    const {
      inertia: [inertia],
      angularMomentum: [first],
    } = await readBodies(simulation);
    const [curve, drifts, energies]: [[number, number][], number[], number[]] = [[], [], []];
    while (simulation.time < 2) {
      const {
        orientation: [q],
        angularMomentum: [momentum],
      } = await readBodies(simulation);
      const local = unrotate(q, momentum);
      curve.push([simulation.time, rotate(q, [0, 1, 0])[1]]);
      drifts.push(Math.hypot(...minus(momentum, first)) / Math.hypot(...first));
      energies.push(
        dot(
          local,
          local.map((value, axis) => value / INERTIA[axis]),
        ),
      );
      if (constantSpin) {
        const held = rotate(
          q,
          unrotate(q, SPIN).map((value, axis) => value * INERTIA[axis]),
        );
        await simulation.touch((parts, storage) =>
          storage.write(parts.get('rigid.bodies.angularMomentum') as Data, held),
        );
      }
      await simulation.advance();
    }
    return {
      curve,
      figures: {
        'Error of the inertia': {
          value: largest(INERTIA.map((exact, axis) => inertia[4 * axis] / exact - 1)),
          max: 0.01,
        },
        [REVERSED]: { value: Math.min(...curve.map(([, height]) => height)), max: -0.9 },
        'Drift of angular momentum': { value: largest(drifts), max: 1e-3 },
        'Drift of energy': { value: largest(energies.map((energy) => energy / energies[0] - 1)), max: 0.05 },
      },
    };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.5, 1, 1.5, 2] },
    y: { label: "Height of the box's y axis", ticks: [-1, -0.5, 0, 0.5, 1] },
  },
} satisfies Check;
