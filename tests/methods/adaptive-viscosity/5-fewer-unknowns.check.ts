import { type Check, largest, within } from '../harness/check.ts';
import { solvedFaces } from '../variational-viscosity/solved.ts';
import { surveyLevels } from './on-tree.ts';

const BALL = { dim: 3, resolution: 48 };
const ONE_LEVEL = { mustFail: ['Times fewer unknowns', 'Levels'], mustHold: ['Difference'] };

export default {
  title: 'Fewer unknowns, the same answer',
  about: `The disc or ball, now of 1000 Pa s, is stirred by two waves. The tree must hold four graded levels, and have 5 times fewer unknowns at 128², and 1.8 times at 48³.
Every face of the liquid must match the regular solve's within 2% and 7% of its top speed. Both use Jacobi, as the thesis does, and the tree must take fewer iterations.
With one level, the answer must be the regular one within 0.1%.`,
  graph: 'adaptive-viscosity/stirred-ball',
  set: { 'solve.preconditioner': 'jacobi', 'regular.preconditioner': 'jacobi' },
  cases: [
    { name: '128²', slow: true },
    { name: '48³', set: BALL, slow: true },
    { name: '128², one level', set: { levels: 1 }, ...ONE_LEVEL, slow: true },
    { name: '48³, one level', set: { ...BALL, levels: 1 }, ...ONE_LEVEL, slow: true },
  ],
  async measure(start, { dim = 2, levels: depth }) {
    const simulation = await start();
    const { unknowns, regularUnknowns, iterations, regularIterations } = await simulation.probes();
    const wetFaces = async (group) =>
      (await solvedFaces(simulation, `${group}/apply.velocity`)).faces.flatMap(({ liquid, value }) =>
        liquid > 0 ? [value] : [],
      );
    const [solved, regular] = [await wetFaces('solve'), await wetFaces('regular')];
    const { levels, steepest } = await surveyLevels(simulation, 'solve/tree.level');
    return {
      figures: {
        Unknowns: { value: unknowns },
        'Times fewer unknowns': { value: regularUnknowns / unknowns, min: dim === 2 ? 5 : 1.8 },
        Iterations: { value: iterations, max: regularIterations - 1 },
        Difference: {
          value: largest(solved.map((value, k) => value - regular[k])) / largest(regular),
          max: depth === 1 ? 1e-3 : dim === 2 ? 0.02 : 0.07,
        },
        Levels: within(levels, 4, 0),
        'Steepest step': { value: steepest, max: 1 },
      },
    };
  },
} satisfies Check;
