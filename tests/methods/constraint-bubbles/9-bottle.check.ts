import type { Check } from '../harness/check.ts';
import { FREE } from './projected.ts';

const SIZES = { '48 × 96': { resolution: 96 }, '24 × 48 × 24': { dim: 3, resolution: 48 } };
const LEFT = 'Water left';

export default {
  title: 'A bottle glugs',
  about: `The preset \`glugging-bottle\` runs for 2 s. Some water must have gone, but most must be left, and air must have come in as bubbles: at least twice,
the trapped air grows by 3% within a frame, after a frame in which it did not. Under a free surface the bottle is empty by then.`,
  graph: 'glugging-bottle',
  cases: Object.entries(SIZES).flatMap(([name, set]) => [
    { name, set, slow: true },
    { name: `${name}, free surface`, set: { ...set, ...FREE }, mustFail: [LEFT], slow: true },
  ]),
  plot: {
    x: { label: 'Time, s', ticks: [0, 0.5, 1, 1.5, 2] },
    y: { label: 'Water left', ticks: [0, 0.25, 0.5, 0.75, 1, 1.25] },
  },
  async measure(start, { bubbles = true }) {
    const simulation = await start();
    const samples = [];
    for (; ; await simulation.advance()) {
      samples.push({ time: simulation.time, ...(await simulation.probes()) });
      if (simulation.frame === 48) break;
    }
    const curve = samples.map(({ time, volume }) => [time, volume / samples[0].volume] as const);
    const grew = samples.slice(1).map(({ bubbleVolume }, frame) => bubbleVolume > 1.03 * samples[frame].bubbleVolume);
    const gulps = grew.filter((now, frame) => now && !grew[frame - 1]).length;
    return {
      figures: {
        [LEFT]: { value: curve[48][1], min: 0.6, max: 0.95 },
        ...(bubbles && { Gulps: { value: gulps, min: 2 } }),
      },
      curve,
    };
  },
} satisfies Check;
