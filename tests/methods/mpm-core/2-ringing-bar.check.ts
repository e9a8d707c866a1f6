import { type Check, largest, within } from '../harness/check.ts';
import { zeroCrossings } from '../harness/curves.ts';
import { follow } from '../harness/scene.ts';

const SPEED = 0.05;

export default {
  title: 'Ringing bar',
  about: `A free bar of length 0.5 m, with ρ = 1, E = 100 and ν = 0, starts in its first mode on a grid of 64², and takes 440 explicit steps of 0.5 ms.
Its velocity is projected on that mode. The period, from the zero crossings, must be within 1.5% of 2L/c = 0.1 s, and the amplitude is the peak two periods in.`,
  graph: 'ringing-bar',
  cases: [{ name: 'APIC' }, { name: 'PIC', set: { transfer: 'pic' }, mustFail: ['Amplitude left'] }],
  async measure(start) {
    const mode = await follow(await start(), 'mode', 44);
    const curve = mode.map(([time, speed]): [number, number] => [time, speed / SPEED]);
    const crossings = zeroCrossings(curve);
    const peak = largest(curve.filter(([time]) => time > crossings[3]).map(([, value]) => value));
    return {
      figures: {
        Period: within((2 * (crossings[3] - crossings[0])) / 3, 0.1, 0.0015, 's'),
        'Amplitude left': { value: 100 * peak, unit: '%', min: 98, max: 100.5 },
      },
      curve,
    };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.05, 0.1, 0.15, 0.2, 0.25] },
    y: { label: 'The first mode, over its first value', ticks: [-1.2, -0.8, -0.4, 0, 0.4, 0.8, 1.2] },
  },
} satisfies Check;
