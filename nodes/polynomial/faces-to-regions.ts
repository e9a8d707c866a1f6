import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { mapEntries } from '../solver/vectors.ts';
import { type Restricted, restrictedInput } from './restricted.ts';

export default defineNode({
  type: 'faces-to-regions',
  label: 'Faces to Regions',
  keywords: 'polynomial multigrid correction',
  help: 'Adds a correction on all faces to a reduced vector. Each region takes the polynomial nearest to it.',
  equation: String.raw`v \leftarrow v + M^{-1} \sum_f C_f^T e_f`,
  inputs: {
    system: restrictedInput,
    x: socket(UnknownsWire, 'The guess, of the reduced system.'),
    correction: socket(UnknownsWire, 'Of the plain system.'),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build: (recorder, { system, x, correction }) => ({
    x: mapEntries(recorder, 'x + change', { x, change: (system as Restricted).plain.fit(correction) }),
  }),
});
