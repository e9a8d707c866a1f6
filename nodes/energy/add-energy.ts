import { defineNode } from '../../src/eval/node.ts';
import { furtherInput, furtherTerms } from './further-terms.ts';
import { energyInput, energyOutput } from './sockets.ts';

export default defineNode({
  type: 'add-energy',
  label: 'Add Energy',
  keywords: 'join sum terms forces',
  help: 'Adds further potentials to what an implicit step on nodes minimises. Those that change with time are taken when the forces are.',
  equation: String.raw`E(x) + E_\text{further}(x)`,
  inputs: { energy: energyInput('inertia'), further: furtherInput },
  outputs: energyOutput,
  build: (recorder, { energy, further }) => ({
    energy: { ...energy, terms: [...energy.terms, ...furtherTerms(recorder, further, energy.inertia?.moving)] },
  }),
});
