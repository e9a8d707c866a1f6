import type { Check } from '../harness/check.ts';

const SIZES = { '32²': { resolution: 32 }, '64²': {}, '128²': { resolution: 128 }, '32³': { dim: 3, resolution: 32 } };

export default {
  title: 'The coupled preconditioner',
  about: `The two bubbles are solved to a relative residual of 10⁻⁵ in at most 30 iterations, whatever the grid. For two random positive vectors,
x · M y and y · M x agree within 0.1%. Jacobi takes more.`,
  graph: 'constraint-bubbles/coupled-solve',
  cases: Object.entries(SIZES).flatMap(([name, set]) => [
    { name, set, slow: name !== '64²' },
    { name: `${name}, the paper's cycle`, set: { ...set, cycle: 'liquid' }, slow: name !== '64²' },
    {
      name: `${name}, Jacobi`,
      set: { ...set, preconditioner: 'jacobi' },
      mustFail: ['Iterations'],
      mustHold: ['Residual'],
      slow: true,
    },
  ]),
  async measure(start) {
    const { iterations, residual, xMy, yMx } = await (await start()).probes();
    return {
      figures: {
        Iterations: { value: iterations, min: 1, max: 30 },
        Residual: { value: residual, max: 1e-5 },
        Asymmetry: { value: Math.abs(xMy / yMx - 1), max: 1e-3 },
      },
    };
  },
} satisfies Check;
