import { diagonal, fromColumns, largestEntry, plus, times, transposed } from '../../support/continuum.ts';
import { type Case, type Check, largest } from '../harness/check.ts';
import { answerOf } from './point.ts';

/** The graph's rotation on the left of F. That on the right leaves the Kirchhoff stress as it is. */
const LEFT = fromColumns([2, 2, -1, -1, 2, 2, 2, -1, 2].map((entry) => entry / 3));

/** The energy, and the diagonal of P. */
const EXACT = {
  corotated: { stretch: [1.2, 0.9, 1], energy: 21.28, piola: [188.8, -41.6, 34.56] },
  neoHookean: { stretch: [1.2, 0.9, 1], energy: 20.4002, piola: [172.32, -50.24, 30.784] },
  inverted: { stretch: [1, 1, -0.5], energy: 1350, piola: [300, 300, -1800] },
};

const inverted = { stretch: EXACT.inverted.stretch };
const neoHookean: Case['edit'] = (editor) =>
  editor.replace('material', { type: 'neo-hookean', params: { youngs: 1000, poisson: 0.25 } });

export default {
  title: 'Stress at a point',
  about: `In 3D with μ = λ = 400 Pa, F = diag(1.2, 0.9, 1) has the fixed corotated energy 21.28 and P = diag(188.8, −41.6, 34.56), and the neo-Hookean energy 20.40 and P = diag(172.32, −50.24, 30.78).
The inverted F = diag(1, 1, −0.5) has the fixed corotated energy 1350 and P = diag(300, 300, −1800). Rotating F on both sides must rotate P likewise. Errors are relative to the largest entry.
An SVD with no signs cannot tell an inverted F from its mirror image, so the baseline is given that image.`,
  graph: 'material-point',
  cases: [
    { name: 'Fixed corotated' },
    { name: 'Fixed corotated, rotated', set: { turned: 1 } },
    { name: 'Neo-Hookean', edit: neoHookean },
    { name: 'Neo-Hookean, rotated', edit: neoHookean, set: { turned: 1 } },
    { name: 'Inverted', set: inverted },
    { name: 'Inverted, rotated', set: { ...inverted, turned: 1 } },
    { name: 'Inverted, unsigned SVD', set: { ...inverted, unsigned: 1 }, mustFail: ['Energy error', 'Stress error'] },
  ],
  async measure(start, set) {
    const { energy, attribute, material } = await answerOf(start);
    const exact = EXACT[set.stretch ? 'inverted' : material.type === 'neo-hookean' ? 'neoHookean' : 'corotated'];
    const kirchhoff = fromColumns(await attribute('stress'));
    const unturned = set.turned ? times(transposed(LEFT), kirchhoff, LEFT) : kirchhoff;
    const piola = times(unturned, diagonal(exact.stretch.map((value) => 1 / value)));
    const error = largestEntry(plus(piola, diagonal(exact.piola), -1)) / largest(exact.piola);
    return {
      figures: {
        'Energy error': { value: Math.abs(energy / exact.energy - 1), max: 1e-4 },
        'Stress error': { value: error, max: 1e-4 },
      },
    };
  },
} satisfies Check;
