import { type Check, largest, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';

const CENTRES = [
  [0.33, 0.33, 0.5],
  [0.72, 0.68, 0.47],
];
const PIVOT = [0.28, 0.33];
const MOVING = { drift: [-0.3, 0.4, 0.2], turns: 0.5 };

export default {
  title: 'Obstacles',
  about: `A stream of 1 m/s is projected round two balls on 32² or 32³ cells, in a periodic channel. One ball may drift and turn. The leak is the largest speed through either surface, relative to it,
at some thousand points. Half a cell outside, inside the ramp, no speed may be more than 3.5 m/s: potential flow has 2 on a lone cylinder, the ramp narrows the stream, and a ramp towards the wrong value makes jets.
The bounds are our own.`,
  graph: 'obstacle-ramp',
  cases: [2, 3].flatMap((dim) => [
    { name: `${dim}D`, set: { dim }, slow: dim === 3 },
    { name: `${dim}D, moving`, set: { dim, ...MOVING } },
    { name: `${dim}D, moving, 128 cells a side`, set: { dim, ...MOVING, resolution: 128 }, slow: true },
    { name: `${dim}D, two levels dropped`, set: { dim, levels: 2 }, slow: dim === 3 },
    { name: `${dim}D, no ramp`, set: { dim, sampling: 'unramped' }, mustFail: ['Leak'], slow: dim === 3 },
    ...(dim === 3
      ? [
          {
            name: '3D, nothing fitted',
            set: { dim },
            edit: (editor) => editor.inside('ramped').set('solve.maxIterations', 0),
            mustFail: ['Fastest in the ramp'],
            slow: true,
          },
        ]
      : []),
    { name: `${dim}D, direct`, set: { dim, sampling: 'direct' }, mustFail: ['Leak'], slow: true },
  ]),
  async measure(start, { drift = [0, 0, 0], turns = 0, resolution = 32 }) {
    const sampled = async (gap: number) =>
      readParticles(await start({ set: { 'onSurface.gap': gap }, watch: ['sampled.particles'] }), 'sampled.particles');
    const spin = 2 * Math.PI * Number(turns);
    const leaks = (await sampled(0)).map(({ id, position, velocity }) => {
      const outwards = position.map((x, axis) => x - CENTRES[id % 2][axis]);
      const turning = [-spin * (position[1] - PIVOT[1]), spin * (position[0] - PIVOT[0]), 0];
      const relative = velocity.map((u, axis) => u - (id % 2 ? 0 : drift[axis] + turning[axis]));
      return sum(relative.map((u, axis) => u * outwards[axis])) / Math.hypot(...outwards);
    });
    const speeds = (await sampled(0.5 / Number(resolution))).map(({ velocity }) => Math.hypot(...velocity));
    return {
      figures: {
        Leak: { value: largest(leaks), unit: 'm/s', max: 5e-3 },
        'Fastest in the ramp': { value: largest(speeds), unit: 'm/s', max: 3.5 },
      },
    };
  },
} satisfies Check;
