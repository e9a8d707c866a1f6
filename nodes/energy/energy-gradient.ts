import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { energyInput, stateInput } from './sockets.ts';
import { sumOf } from './terms.ts';

export default defineNode({
  type: 'energy-gradient',
  label: 'Energy Gradient',
  help: 'An energy and its gradient at a state.',
  equation: String.raw`E = \sum_k E_k(x), \quad g = \nabla E(x)`,
  citation: 'Gast, Schroeder, Stomakhin, Jiang and Teran, Optimization Integrator for Large Time Steps, 2015',
  inputs: { energy: energyInput(), state: stateInput },
  outputs: {
    gradient: socket(UnknownsWire, 'The force that is out of balance, reversed. At a contact it is the reaction.', {
      unit: 'N',
    }),
    value: socket(NumberWire, 'The sum of the terms.', { unit: 'J' }),
  },
  build(recorder, { energy, state }) {
    const sum = sumOf(recorder, energy);
    return { gradient: sum.gradient(state), value: numberOf(sum.value(state), 'J') };
  },
});
