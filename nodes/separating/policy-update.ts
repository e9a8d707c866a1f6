import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { systemInput, zerosLike } from '../solver/vectors.ts';
import { BAND, type BandSystem, bandOf, CITATION, complementarityArgs } from './band.ts';
import { POLICY_HELP, policySocket } from './policy.ts';
import { largestRhs } from './scale.ts';

/** As a share of the largest right-hand side. A penalised row's x is far smaller still, so there only zero is a tie. */
const TIE = { policy: '1e-6', penalty: '0.0' };

export default defineNode({
  type: 'policy-update',
  label: 'Policy Update',
  keywords: 'active set lcp penalty separating',
  help: 'Chooses the cells that let go of a solid. They can leave the set as well as join it, and a tie keeps the earlier choice.',
  equation: String.raw`\text{policy: } A_{ii} x_i < (A x - b)_i
    \text{penalty: } x_i < 0`,
  citation: CITATION,
  inputs: {
    system: systemInput('separating'),
    x: optional(
      UnknownsWire,
      'The guess. Unwired, `previous` stands on the separating rows, or else the guess is zero.',
    ),
    previous: optional(CellFieldWire, 'The policy of the last pass, or of the last step.', { unit: '1' }),
  },
  params: { rule: structural.choice(['policy', 'penalty'], 'For Restrict to Policy, or for Add Penalty.') },
  outputs: {
    policy: policySocket(POLICY_HELP),
    changed: socket(NumberWire, 'The separating rows that differ from `previous`.', { unit: '1' }),
  },
  build(recorder, { system, x, previous, rule }) {
    const guess = x ?? zerosLike(recorder, system.rhs);
    const { policy, changed } = recorder.kernel({
      module: BAND,
      entry: 'choose_policy',
      over: bandOf(system).diagonal.set,
      args: {
        ...complementarityArgs(system, guess),
        ...(previous && !x && { x: undefined }),
        previous: previous?.values,
        by_sign: rule === 'penalty',
        margin: recorder.compute('f32', `${TIE[rule]} * scale`, { scale: largestRhs(recorder, system) }),
      },
      write: { policy: 'f32' },
      reduce: { changed: ['f32', 'sum'] },
    });
    return {
      policy: fieldOf('CellField', (system as BandSystem).domain, policy, '1'),
      changed: numberOf(changed, '1'),
    };
  },
});
