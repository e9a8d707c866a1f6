import { SINGLE, vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { LedgerWire } from './ledger.ts';

export default defineNode({
  type: 'drag-ledger',
  label: 'Drag Ledger',
  keywords: 'sediment impulse momentum',
  help: 'An empty ledger, for the Simulation zone to carry. It takes the drag on the sediment from one step to the next, where the fluid feels it.',
  citation: SAND_PAPER,
  inputs: { domain: socket(DomainWire, 'The grid.') },
  outputs: { ledger: socket(LedgerWire, 'With no entries. It grows by itself.') },
  build(recorder, { domain }) {
    const rows = recorder.growingRows(`entries in ${domain.description}`, 4096, domain.dim);
    const column = () => recorder.zeros(vectorType(domain.dim), rows);
    const columns = { node: column(), impulse: column() };
    return { ledger: { kind: 'Ledger' as const, domain, rows, count: recorder.zeros('u32', SINGLE), columns } };
  },
});
