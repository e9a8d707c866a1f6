import { type Check, largest, within } from '../harness/check.ts';
import { zeroCrossings } from '../harness/curves.ts';
import { follow } from '../harness/scene.ts';

const PERIOD = (2 * Math.PI) / Math.sqrt(9.81 * Math.PI * Math.tanh(Math.PI / 2));

export default {
  title: 'Sloshing',
  about: `A unit box of 32² cells is filled to y = 0.5 + 0.05 cos πx, and runs 260 steps of 0.01 s.
The period comes from the zero crossings of mean x − 0.5. It must be within 5% of linear theory's 1.182 s (ω² = gπ tanh(π/2)).
The amplitude is the peak after the fourth crossing, two periods in.`,
  graph: 'sloshing',
  cases: [
    { name: 'FLIP, PIC share 0.1' },
    { name: 'APIC', set: { transfer: 'apic' }, slow: true },
    { name: 'PIC', set: { transfer: 'pic' }, mustFail: ['Amplitude left'] },
  ],
  async measure(start) {
    const meanX = await follow(await start(), 'meanX', 260);
    const curve = meanX.map(([time, x]): [number, number] => [time, (x - 0.5) / (meanX[0][1] - 0.5)]);
    const crossings = zeroCrossings(curve);
    const period = (2 * (crossings[crossings.length - 1] - crossings[0])) / (crossings.length - 1);
    const peak = largest(curve.filter(([time]) => time > crossings[3]).map(([, value]) => value));
    return {
      figures: {
        Period: within(period, PERIOD, 0.05 * PERIOD, 's'),
        'Amplitude left': { value: 100 * peak, unit: '%', min: 75 },
      },
      curve,
    };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.5, 1, 1.5, 2, 2.5, 3] },
    y: { label: 'Offset of the mean x, over its first value', ticks: [-1.2, -0.8, -0.4, 0, 0.4, 0.8, 1.2] },
    series: [
      {
        name: 'Linear theory',
        style: 'dots',
        points: Array.from({ length: 18 }, (_, k) => [(k * PERIOD) / 8, Math.cos((k * Math.PI) / 4)]),
      },
    ],
  },
} satisfies Check;
