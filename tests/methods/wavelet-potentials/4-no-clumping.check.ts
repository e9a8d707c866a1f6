import { type Check, largest, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { faceValues } from './fields.ts';

const STEPS = 200;

export default {
  title: 'No clumping',
  about: `As in figure 18, a lattice of 128² tracers takes 200 RK3 steps of a quarter cell through a frozen random flow on 16² cells, whose fastest face has 1 m/s. They are then counted
in 32² bins. Random places would give a deviation of 0.25 times the mean; a CPU prototype gives 0.2, and 1.1 with direct interpolation. In 3D, 32³ tracers move on 8³ cells, and are counted in 8³ bins.`,
  graph: 'frozen-tracers',
  cases: [
    { name: '2D, curl-flow' },
    {
      name: '2D, direct',
      edit: (editor) => editor.connect('flow.velocity', 'curled.flow'),
      mustFail: ['Deviation', 'Empty bins', 'Deviation, loosely'],
    },
    { name: '3D, curl-flow', set: { dim: 3, resolution: 8 }, slow: true },
    {
      name: '3D, direct',
      set: { dim: 3, resolution: 8 },
      edit: (editor) => editor.connect('flow.velocity', 'curled.flow'),
      mustFail: ['Deviation'],
      slow: true,
    },
  ],
  async measure(start, { dim = 2, resolution = 16 }) {
    const fastest = largest(await faceValues(await start(), 'flow.velocity'));
    const simulation = await start({ set: { 'noise.speed': 1 / fastest, fps: (4 * Number(resolution)) / STEPS } });
    await advanceTo(simulation, 1);
    const side = dim === 2 ? 32 : 8;
    const counts = Array(side ** Number(dim)).fill(0);
    for (const { position } of await readParticles(simulation, 'end.curled'))
      counts[position.reduce((bin, x) => bin * side + Math.min(Math.floor(x * side), side - 1), 0)]++;
    const average = mean(counts);
    const deviation = Math.sqrt(mean(counts.map((count) => (count - average) ** 2))) / average;
    return {
      figures: {
        Deviation: { value: deviation, max: dim === 2 ? 0.3 : 0.15 },
        ...(dim === 2 && { 'Deviation, loosely': { value: deviation, max: 0.7 } }),
        'Empty bins': { value: counts.filter((count) => count === 0).length, max: 0 },
      },
    };
  },
} satisfies Check;
