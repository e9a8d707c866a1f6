import { SimulationError } from '../../../src/errors.ts';
import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const loaded = (time) => (time > 0 ? 4.167 * (1 - 0.9 * Math.exp(-2 * time)) : 0);
const exact = (time) => loaded(time) - loaded(time - 2);
const TIMES = [0.5, 2, 2.5, 4];
const nameOf = (time) => `Sag at ${time} s`;

export default {
  title: 'Creep and recovery',
  about: `A column 0.25 m high, of density 2, has μ = 50 beside μ = 450 that relaxes in 0.05 s. It takes steps of 20 ms, in which sound crosses 14 cells, with 15 iterations each.
Gravity of 10 m/s² acts for 2 s, and sinks the centre of mass by 4.167 (1 − 0.9 e^(−2t)) mm. Neither branch does that alone. The explicit step blows up, which counts as 1000 mm.`,
  graph: 'inelastic-block',
  cases: [
    { name: 'Both branches', slow: true },
    { name: '3D, half as wide', set: { dim: 3, width: 0.0625, 'relax.bulkFluidity': 1 / 30 }, slow: true },
    { name: 'The lasting branch', set: { material: 'lasting' }, mustFail: [0.5, 2.5].map(nameOf), slow: true },
    { name: 'The fading branch', set: { material: 'fading' }, mustFail: TIMES.map(nameOf), slow: true },
    { name: 'Explicit', set: { integrator: 'explicit' }, mustFail: TIMES.map(nameOf), slow: true },
  ],
  async measure(start) {
    const heights = await follow(await start(), 'height', 40).catch((error) => {
      if (!(error instanceof SimulationError)) throw error;
      return [];
    });
    const curve = heights.map(([time, height]) => [time, 1000 * (heights[0][1] - height)]);
    const sag = (time) => within(curve[10 * time]?.[1] ?? 1000, exact(time), 0.15, 'mm');
    return {
      figures: Object.fromEntries(TIMES.map((time) => [nameOf(time), sag(time)])),
      curve: curve.filter(([, value]) => value > -1 && value < 6),
    };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 1, 2, 3, 4] },
    y: { label: 'Sag of the centre of mass (mm)', ticks: [-1, 0, 2, 4, 6] },
    series: [{ name: 'Exact', style: 'dots', points: Array.from({ length: 21 }, (_, k) => [k / 5, exact(k / 5)]) }],
  },
} satisfies Check;
