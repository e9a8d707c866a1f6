import { own } from '../../src/data/code.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { LedgerWire } from './ledger.ts';

export default defineNode({
  type: 'post-impulse',
  label: 'Post Impulse',
  keywords: 'sediment drag ledger',
  help: "Enters the step's drag impulse in the ledger, a row for each node that has any.",
  citation: SAND_PAPER,
  inputs: {
    ledger: socket(LedgerWire, 'From Apply Drag Reaction.'),
    impulse: socket(NodeFieldWire, 'From Di Felice Drag, after the last substep.', { unit: 'N s' }),
  },
  outputs: { ledger: socket(LedgerWire, 'To carry to the next step.') },
  build(recorder, { ledger, impulse: { values } }) {
    const flags = recorder.compute('u32', `u32(any(values != ${values.type}()))`, { values });
    const { before, total } = prefixSum(recorder, flags);
    const count = reserve(recorder, ledger.rows, recorder.compute('u32', 'had + total', { had: ledger.count, total }));
    const columns = recorder.kernel({
      module: 'sediment/ledger',
      entry: 'post',
      over: values.set,
      args: { values: own(values), before, had: ledger.count, count },
      scatter: ledger.columns,
    });
    return { ledger: { ...ledger, count, columns } };
  },
});
