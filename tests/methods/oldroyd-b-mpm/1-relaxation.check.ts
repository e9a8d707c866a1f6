import { determinant, diagonal, largestEntry, plus, plusIdentity } from '../../support/continuum.ts';
import { type Check, largest } from '../harness/check.ts';
import { stateAt } from './point.ts';

export default {
  title: 'Relaxation keeps volume',
  about: `A particle at rest starts with S = diag(4, 0.25, 1), and relaxes for one relaxation time in 500 steps. Exactly, S becomes diag(2.104, 0.724, 1), and the
strain b that carries stress diag(1.828, 0.629, 0.869). b is read from the stress, and its volume √det b is watched throughout. The baseline takes S for b.`,
  graph: 'strained-point',
  set: { start: [4, 0.25, 1], span: 0.05 },
  cases: [{ name: 'Rescaled' }, { name: 'S for b', unscaled: true, mustFail: ['Error of b', 'Change of volume'] }],
  async measure(start, _, { unscaled }) {
    const simulation = await start();
    const states = [];
    for (let frame = 1; frame <= 10; frame++) {
      const { s, stress } = await stateAt(simulation, frame);
      states.push({ s, b: unscaled ? s : plusIdentity(stress) });
    }
    const { s, b } = states.at(-1);
    return {
      figures: {
        'Error of S': { value: largestEntry(plus(s, diagonal([2.104, 0.724, 1]), -1)), max: 0.003 },
        'Error of b': { value: largestEntry(plus(b, diagonal([1.828, 0.629, 0.869]), -1)), max: 0.003 },
        'Change of volume': { value: largest(states.map((state) => Math.sqrt(determinant(state.b)) - 1)), max: 1e-4 },
      },
    };
  },
} satisfies Check;
