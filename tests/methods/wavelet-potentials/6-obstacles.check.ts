import { library } from '../../../nodes/index.ts';
import { editGraph } from '../../../src/graph/edits.ts';
import { type Check, largest, mean, sum } from '../harness/check.ts';
import { axesOf, readParticles } from '../harness/read.ts';

const CENTRES = [
  [0.33, 0.33, 0.5],
  [0.72, 0.68, 0.47],
];
/** Of the central differences, in cells. */
const STEP = 0.03;
const PIVOT = [0.28, 0.33];
const MOVING = { drift: [-0.3, 0.4, 0.2], turns: 0.5 };

export default {
  title: 'Obstacles',
  about: `A stream of 1 m/s is projected round two balls on 32² or 32³ cells (128² or 64³ when finer), in a periodic channel. One ball may drift and turn. The leak is the largest speed through either surface, relative to it,
at some thousand points. Half a cell outside, inside the ramp, no speed may be more than 3.5 m/s: potential flow has 2 on a lone cylinder, the ramp narrows the stream, and a ramp towards the wrong value makes jets.
The divergence there is a mean magnitude, by central differences. The bounds are our own.`,
  graph: 'obstacle-ramp',
  cases: [2, 3].flatMap((dim) => [
    { name: `${dim}D`, set: { dim }, slow: dim === 3 },
    { name: `${dim}D, moving`, set: { dim, ...MOVING }, slow: dim === 3 },
    { name: `${dim}D, moving, finer`, set: { dim, ...MOVING, resolution: dim === 2 ? 128 : 64 }, slow: true },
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
    { name: `${dim}D, direct`, set: { dim, sampling: 'direct' }, mustFail: ['Leak', 'Divergence'], slow: true },
  ]),
  async measure(start, { drift = [0, 0, 0], turns = 0, dim, resolution = 32 }) {
    const dx = 1 / Number(resolution);
    const simulation = await start({ watch: ['sampled.particles'] });
    const sampled = async (gap: number, shift = [0, 0, 0]) => {
      const { graph } = editGraph(simulation.graph, library, (editor) => {
        editor.set('onSurface.gap', gap);
        editor.set('onSurface.shift', shift);
      });
      await simulation.update(graph);
      return readParticles(simulation, 'sampled.particles');
    };
    const spin = 2 * Math.PI * Number(turns);
    const leaks = (await sampled(0)).map(({ id, position, velocity }) => {
      const outwards = position.map((x, axis) => x - CENTRES[id % 2][axis]);
      const turning = [-spin * (position[1] - PIVOT[1]), spin * (position[0] - PIVOT[0]), 0];
      const relative = velocity.map((u, axis) => u - (id % 2 ? 0 : drift[axis] + turning[axis]));
      return sum(relative.map((u, axis) => u * outwards[axis])) / Math.hypot(...outwards);
    });
    const speeds = (await sampled(0.5 * dx)).map(({ velocity }) => Math.hypot(...velocity));
    const divergences = speeds.map(() => 0);
    for (const axis of axesOf(Number(dim))) {
      for (const sign of [-1, 1]) {
        const points = await sampled(0.5 * dx, [0, 0, 0].with(axis, sign * STEP * dx));
        for (const [p, { velocity }] of points.entries()) divergences[p] += (sign * velocity[axis]) / (2 * STEP);
      }
    }
    return {
      figures: {
        Leak: { value: largest(leaks), unit: 'm/s', max: 5e-3 },
        'Fastest in the ramp': { value: largest(speeds), unit: 'm/s', max: 3.5 },
        Divergence: { value: mean(divergences.map(Math.abs)), unit: 'm/s a cell', max: 0.02 },
      },
    };
  },
} satisfies Check;
