import { read } from '../../nodes/harness.ts';
import { type Check, largest } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

/** Backward Euler divides by 1 + x where forward Euler multiplies by 1 - x. */
const forwardEuler = (editor) =>
  editor.replace('mapping', {
    type: 'wgsl',
    params: {
      code: `attribute deformation: Mat;
let e = log(1.0 + vec3f(deformation[0].x, deformation[1].y, deformation[2].z));
let mean = (e.x + e.y + e.z) / 3.0;
let s = exp((e - mean) * (1.0 - 3.6 * dt) + mean * (1.0 - 1.66 * dt));
for (var i = 0; i < 3; i++) { deformation[i][i] = s[i] - 1.0; }`,
    },
  });

const LONG = { set: { dt: 10 }, steps: 1, exact: [1.0129, 0.9958, 1.0018] };
const ONE = { steps: 1, exact: [1.3574, 0.855, 1.0075] };

export default {
  title: 'Viscous return at a point',
  about: `μ = 18, λ = 71, ν_d = 10 and ν_v = 100, from the stretches (1.5, 0.8, 1). The error is the largest entry of F less its exact value, which is turned as F was.
A forward Euler return overshoots in a long step.`,
  graph: 'relaxing-point',
  cases: [
    { name: 'One step of 0.1 s', ...ONE },
    { name: 'Five steps', steps: 5, exact: [1.1077, 0.9677, 1.0153] },
    { name: 'One step of 10 s', ...LONG },
    { name: 'Rotated', set: { turn: 2 }, ...ONE },
    { name: '2D', set: { dim: 2 }, steps: 1, exact: [1.3711, 0.8636], slow: true },
    { name: 'Forward Euler, 10 s', ...LONG, edit: forwardEuler, mustFail: ['Error'], slow: true },
  ],
  async measure(start, { turn = 0 }, { steps, exact }) {
    const simulation = await start();
    await advanceTo(simulation, steps);
    const [{ deformation }] = await read(simulation, 'end.particles');
    const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
    const rotation = [
      [cosine, sine, 0],
      [-sine, cosine, 0],
      [0, 0, 1],
    ];
    const errors = deformation.map((entry, at) => {
      const [column, row] = [Math.floor(at / exact.length), at % exact.length];
      return entry + Number(column === row) - exact[column] * rotation[column][row];
    });
    return { figures: { Error: { value: largest(errors), max: 1e-4 } } };
  },
} satisfies Check;
