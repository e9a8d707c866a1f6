import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { mapEntries } from '../solver/vectors.ts';
import { PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'under-relax',
  label: 'Under-relax',
  keywords: 'partitioned relaxation omega blend',
  help: 'Goes a share of the way from one iterate to the next.',
  equation: String.raw`X \leftarrow X + \omega \, (S(F(X)) - X)`,
  citation: PARTITIONED_THESIS,
  inputs: {
    before: socket(UnknownsWire, 'What the fluid box was given.'),
    after: socket(UnknownsWire, 'What the solid box gave.'),
  },
  params: {
    omega: live.number(0.1, 'The share. It is stable below 2 / (1 + added mass / mass).', { above: 0, max: 1 }),
  },
  outputs: { motion: socket(UnknownsWire, 'For the fluid box.') },
  build: (recorder, { before, after, omega }) => ({
    motion: mapEntries(recorder, 'before + omega * (after - before)', { before, after }, { omega: omega.value }),
  }),
});
