import { type Check, largest, mean, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { follow } from '../harness/scene.ts';
import { FREE } from './projected.ts';

const DRIFT = 'Largest change of volume';
const CUBE = { dim: 3, resolution: 32 };

export default {
  title: 'Rising bubble',
  about: `A bubble of radius 0.15 m rises for 100 steps of 5 ms, with FLIP and a PIC share of 0.1. Sampled every 20 steps, the trapped air must stay within 8% of its first volume,
and in 2D its centroid must end at a height of 0.54 ± 0.05 m, as in an independent simulation in doubles. With no correction it shrinks, and under a free surface it collapses.
The correction is proportional, so it lags by the drift of a step over the gain, which is 0.3 by default. A gain of 0.1 holds the disc, but not a coarse ball that turns into a ring.`,
  graph: 'constraint-bubbles/tracked-bubble',
  cases: [
    { name: '48²', slow: true },
    { name: '32³', set: CUBE, slow: true },
    { name: '48², gain 0.1', set: { gain: 0.1 }, slow: true },
    { name: '32³, gain 0.1', set: { ...CUBE, gain: 0.1 }, mustFail: [DRIFT], slow: true },
    { name: '48², gain 0', set: { gain: 0 }, mustFail: [DRIFT], slow: true },
    { name: '48², free surface', set: FREE, mustFail: [DRIFT], slow: true },
    { name: '32³, gain 0', set: { ...CUBE, gain: 0 }, mustFail: [DRIFT], slow: true },
    { name: '32³, free surface', set: { ...CUBE, ...FREE }, mustFail: [DRIFT], slow: true },
  ],
  plot: {
    x: { label: 'Time, s', ticks: [0, 0.1, 0.2, 0.3, 0.4, 0.5] },
    y: { label: 'Trapped air, over its first volume', ticks: [0, 0.25, 0.5, 0.75, 1, 1.25] },
  },
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    const volumes = await follow(simulation, 'bubbleVolume', 5);
    const curve = volumes.map(([time, volume]) => [time, volume / volumes[0][1]] as const);
    const { cells } = await readCells(simulation, 'liquid.labels');
    const height = mean(cells.filter(({ value }) => value > 0).map(({ position }) => position[1]));
    return {
      figures: {
        [DRIFT]: { value: largest(curve.map(([, share]) => share - 1)), max: 0.08 },
        ...(dim === 2 && Number.isFinite(height) && { 'Last height': within(height, 0.54, 0.05, 'm') }),
      },
      curve,
    };
  },
} satisfies Check;
