import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

export default {
  title: 'Order of the whole MPM step',
  about: `A periodic box of 32 cells holds Oldroyd-B liquid with μ = 0.25, F_v = 0.04 and λ_b = 0.5 s, under pure FLIP, from v_x = 0.01 sin 2πy. The exact amplitude is 0.028 of the first at 0.4 s, and −0.36 at 0.6 s.
Steps of 8, 4 and 2 ms give three amplitudes at 0.4 s, whose second difference must be a quarter of the first. The first-order baseline is \`mpm-step\`. The Newtonian one needs steps of 0.25 ms.`,
  graph: 'polymer-wave',
  cases: [
    { name: 'GS4' },
    { name: 'GS4, 3D', set: { dim: 3 }, slow: true },
    { name: 'Euler', set: { scheme: 'euler' }, mustFail: ['Ratio of differences'], slow: true },
    { name: 'Newtonian', set: { solventShare: 1, dt: 0.00025 }, mustFail: ['At 0.6 s'], slow: true },
  ],
  async measure(start, { dt: given }) {
    const first = await follow(await start(), 'amplitude', 3);
    const figures = { 'At 0.4 s': within(first[2][1], 0.03, 0.02), 'At 0.6 s': within(first[3][1], -0.36, 0.02) };
    if (given) return { figures };
    const ends = [first[2][1]];
    for (const dt of [0.004, 0.002]) ends.push((await follow(await start({ set: { dt } }), 'amplitude', 2))[2][1]);
    const ratio = { value: (ends[0] - ends[1]) / (ends[1] - ends[2]), min: 3.3, max: 5 };
    return { figures: { ...figures, 'Ratio of differences': ratio } };
  },
} satisfies Check;
