import { type Check, within } from '../harness/check.ts';

const CRUSHED = { speed: 0, stretch: 0.5, dt: 0.001, iterations: 15 };
const byNewton = (editor) =>
  editor.replace('admm', {
    type: 'group',
    group: 'optimization-integrator',
    version: 1,
    params: { gravity: [0, 0, 0], tolerance: 1e-4 },
  });

export default {
  title: 'Convergence',
  about: `One step of an elastic block 0.25 m wide, with μ = 36 and λ = 140, on a sticky floor. It lands at 1 m/s, with 30 iterations in a step of 10 ms, or starts at F = I / 2, with 15 in a step of 1 ms.
The residual is that of the step's equation, over the first guess's. Newton's method, which shares no solver code with ADMM, gives the mean velocity to meet.`,
  graph: 'one-admm-step',
  cases: [
    { name: 'Landing', most: 3e-3 },
    { name: 'Crushed', set: CRUSHED, most: 1e-3 },
    { name: 'Landing, 3D', set: { dim: 3 }, most: 3e-3, slow: true },
    { name: 'Crushed, 3D', set: { ...CRUSHED, dim: 3 }, most: 1e-3, slow: true },
    { name: 'Landing, W = 1', set: { weighting: 'unit' }, most: 3e-3, mustFail: ['Residual'], slow: true },
    {
      name: 'Crushed, μ + λ',
      set: { ...CRUSHED, weighting: 'modulus' },
      most: 1e-3,
      mustFail: ['Residual'],
      slow: true,
    },
    { name: 'Newton', edit: byNewton, most: 3e-3, slow: true },
  ],
  async measure(start, { stretch, dim }, { most }) {
    const { residual, fall } = await (await start()).probes();
    const landing = !stretch && !dim && { 'Mean v_y': within(fall, -0.629, 0.002, 'm/s') };
    return { figures: { Residual: { value: residual, max: most }, ...landing } };
  },
} satisfies Check;
