import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { withColumn } from './columns.ts';
import { HistoryWire, PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'record-pair',
  label: 'Record Pair',
  keywords: 'partitioned reduced model history',
  help: 'Adds one call of a box to its history.',
  citation: PARTITIONED_THESIS,
  inputs: {
    history: socket(HistoryWire, 'Of this box alone.'),
    input: socket(UnknownsWire, 'What the box was given.'),
    output: socket(UnknownsWire, 'What it gave.'),
  },
  outputs: { history: socket(HistoryWire, 'With the pair.') },
  build: (recorder, { history, input, output }) => ({
    history: {
      ...history,
      inputs: withColumn(recorder, history, history.inputs, input),
      outputs: withColumn(recorder, history, history.outputs, output),
      calls: recorder.compute('u32', 'calls + 1u', { calls: history.calls }),
    },
  }),
});
