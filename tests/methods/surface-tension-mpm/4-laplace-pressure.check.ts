import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { armsOf, overLast, readColumn } from './drop.ts';

const [TENSION, LAMBDA] = [100, 833333];
const SIZE = 'Change of mean squared radius';

export default {
  title: 'A stiff drop holds its size and its pressure',
  about: `A disc of R = 0.15, or a ball of R = 0.25, with k = 100 and η = 3, takes steps of 5 ms, which is 7 times the capillary limit at 32 cells: 40 in 2D, and 20 in 3D. Over the last half its pressure is held
against Laplace's, k / R or 2 k / R. The sampled surface is bumpy and lies outside the liquid, so the pressure runs high.
With an explicit surface force the minimiser keeps the drop finite, but it shrinks.`,
  graph: 'tense-drop',
  set: { axes: [0.15, 0.15, 0.15], tension: TENSION, lambda: LAMBDA, viscosity: 3 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D, 24³', set: { dim: 3, resolution: 24, axes: [0.25, 0.25, 0.25] }, slow: true },
    { name: 'Explicit surface force', set: { 'step/surface.stiffness': 'none' }, mustFail: [SIZE], slow: true },
    { name: 'Volume at the parent alone', set: { 'step/split.strain': 'parent' }, mustFail: [SIZE], slow: true },
  ],
  async measure(start, { dim }) {
    const simulation = await start();
    const size = async () => mean(armsOf(await readParticles(simulation)).map((arm) => Math.hypot(...arm) ** 2));
    const before = await size();
    const steps = dim === 3 ? 20 : 40;
    const dilations = await overLast(simulation, steps / 2, steps, async () =>
      mean(await readColumn(simulation, 'dilation')),
    );
    const [laplace, min, max] = dim === 3 ? [(2 * TENSION) / 0.25, 0.95, 1.35] : [TENSION / 0.15, 1, 1.25];
    return {
      figures: {
        [SIZE]: within((await size()) / before - 1, 0, 0.05),
        "Pressure over Laplace's": { value: (-LAMBDA * mean(dilations)) / laplace, min, max },
      },
    };
  },
} satisfies Check;
