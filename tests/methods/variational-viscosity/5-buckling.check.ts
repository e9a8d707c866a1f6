import { type Check, largest } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const CELL = 1 / 64;
const mustFail = ['Swing', 'Changes of side'];

export default {
  title: 'A jet buckles unaided',
  about: `The \`buckling-jet\` preset, in 300 steps of 0.01 s or less: a jet of 5000 Pa s, 4 cells wide, leaves a fixed nozzle at 1.5 m/s.
The jitter of its particles is the only asymmetry. Its middle at y = 0.5 m must swing over 3 cells from the axis, and change side twice.
A side counts from one cell out.`,
  graph: 'buckling-jet',
  set: { fps: 100 },
  cases: [
    { name: 'Split', slow: true },
    { name: 'Split, another seed', set: { seed: 1 }, slow: true },
    { name: 'Stokes', set: { solver: 'stokes' }, slow: true },
    { name: 'Laplacian', set: { form: 'laplacian' }, mustFail, slow: true },
  ],
  async measure(start) {
    const curve = (await follow(await start(), 'swing', 300)).map(([time, x]): [number, number] => [time, x / CELL]);
    const sides = curve.filter(([, x]) => Math.abs(x) > 1).map(([, x]) => Math.sign(x));
    return {
      figures: {
        Swing: { value: largest(curve.map(([, x]) => x)), unit: 'cells', min: 3 },
        'Changes of side': { value: sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length, min: 2 },
      },
      curve,
    };
  },
  plot: {
    x: { label: 'Time, s', ticks: [0, 0.5, 1, 1.5, 2, 2.5, 3] },
    y: { label: 'Middle of the jet, cells from the axis', ticks: [-15, -10, -5, 0, 5, 10, 15] },
  },
} satisfies Check;
