import { diagonal, energies } from '../../support/continuum.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { answerOf, stretchesOf, useGroup } from './point.ts';

const CLAMPED = [0.975, 1.0075, 1];
const [MU, LAMBDA] = [1.4e5 / 2.4, (1.4e5 * 0.2) / (1.2 * 0.6)];

export default {
  title: 'Snow at a point',
  about: `The snow group must clamp the trial F = diag(0.9, 1.02, 1) to diag(0.975, 1.0075, 1), which leaves Jp = 0.93453.
Its energy is then exp(ξ (1 − Jp)) times that of unhardened snow: 1.9246 for the default ξ = 10, and 0.7208 for ξ = −5.`,
  graph: 'material-point',
  set: { stretch: [0.9, 1.02, 1] },
  cases: [
    { name: 'Hardening', edit: (editor) => useGroup(editor, 'snow') },
    { name: 'Softening', edit: (editor) => useGroup(editor, 'snow', { xi: -5 }) },
    {
      name: 'No Return Mapping',
      edit(editor) {
        useGroup(editor, 'snow');
        editor.bypass('mapping', true);
      },
      mustFail: ['Stretch error', 'Jp', 'Modulus factor'],
    },
  ],
  async measure(start) {
    const { energy, attribute, material } = await answerOf(start);
    const stretches = stretchesOf(await attribute('deformation'));
    const [plasticDilation] = await attribute('plasticDilation');
    const factor = energy / energies['fixed-corotated'](diagonal(stretches), MU, LAMBDA);
    return {
      figures: {
        'Stretch error': { value: largest(stretches.map((value, axis) => value - CLAMPED[axis])), max: 1e-4 },
        Jp: within(1 + plasticDilation, 0.93453, 1e-4),
        'Modulus factor': within(factor, material.params?.xi === -5 ? 0.7208 : 1.9246, 1e-4),
      },
    };
  },
} satisfies Check;
