import type { Check } from '../harness/check.ts';
import { frontAt, surge } from './surge.ts';

// Martin and Moyce 1952, for a = 2.25 in and a column twice as tall as wide.
const WIDTH = 0.05715;
const T = [0.41, 0.84, 1.19, 1.43, 1.63, 1.83, 1.98, 2.2, 2.32, 2.51, 2.65, 2.83, 2.98, 3.11, 3.33];
const Z = [1.11, 1.22, 1.44, 1.67, 1.89, 2.11, 2.33, 2.56, 2.78, 3.0, 3.22, 3.44, 3.67, 3.89, 4.11];
const [BEHIND, AHEAD] = [-5, 25];

const experiment = (lead = 0) => T.map((time, k): [number, number] => [time, Z[k] * (1 + lead / 100)]);

export default {
  title: 'Surge front against experiment',
  about: `A column of width a = 57.15 mm and height 2a collapses in a tank 6a long, with 16 cells across a. In 3D the tank is a/2 deep.
The \`front\` probe is compared with the 15 measurements of J. C. Martin and W. J. Moyce, 1952
(Phil. Trans. R. Soc. A 244, 312-324, doi:10.1098/rsta.1952.0007). The figures are second-hand: they were read from a public solver's test constants, which attribute them to the paper's Table 2.
The lead is how far the simulated front is ahead. The bounds allow more ahead than behind, since the simulation has no floor friction and releases the column at once.`,
  graph: 'dam-break',
  set: { resolution: 96 },
  quick: { resolution: 48 },
  cases: [
    { name: '2D, APIC', set: { dim: 2, transfer: 'apic' } },
    { name: '2D, FLIP', set: { dim: 2, transfer: 'flip' } },
    { name: '3D, APIC', set: { dim: 3, transfer: 'apic' } },
    { name: '3D, FLIP', set: { dim: 3, transfer: 'flip' }, slow: true },
    { name: '2D, gravity halved', set: { dim: 2, gravity: [0, -4.905, 0] }, mustFail: ['Least lead'] },
    { name: '2D, gravity doubled', set: { dim: 2, gravity: [0, -19.62, 0] }, mustFail: ['Greatest lead'], slow: true },
  ],
  async measure(start) {
    const curve = await surge(start, WIDTH);
    const leads = experiment().map(([time, front]) => 100 * (frontAt(curve, time) / front - 1));
    return {
      figures: {
        'Least lead': { value: Math.min(...leads), unit: '%', min: BEHIND },
        'Greatest lead': { value: Math.max(...leads), unit: '%', max: AHEAD },
      },
      curve,
    };
  },
  plot: {
    x: { label: 'Time T = t √(2g / a)', ticks: [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5] },
    y: { label: 'Front Z = x / a', ticks: [0, 1, 2, 3, 4, 5, 6] },
    series: [
      {
        name: '5% behind to 25% ahead',
        style: 'band',
        points: [...experiment(BEHIND), ...experiment(AHEAD).reverse()],
      },
      { name: 'Martin and Moyce 1952', style: 'dots', points: experiment() },
    ],
  },
} satisfies Check;
