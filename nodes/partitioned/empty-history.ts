import { rows, SINGLE } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { partsOf } from './columns.ts';
import { HistoryWire } from './wires.ts';

export default defineNode({
  type: 'empty-history',
  label: 'Empty History',
  keywords: 'partitioned reduced model',
  help: 'Room for the inputs and outputs of a box, with which each time step starts.',
  inputs: { like: socket(UnknownsWire, 'A vector of the shape that the box takes and gives.') },
  params: { capacity: structural.int(30, 'The pairs that it holds. Older ones are forgotten.', { min: 2, max: 48 }) },
  outputs: { history: socket(HistoryWire, 'For Record Pair.') },
  build(recorder, { like, capacity }) {
    const { parts, length } = partsOf(like);
    const [inputs, outputs] = [0, 1].map(() => recorder.zeros('f32', rows(length * capacity)));
    const calls = recorder.zeros('u32', SINGLE);
    return { history: { kind: 'History' as const, parts, length, capacity, calls, inputs, outputs } };
  },
});
