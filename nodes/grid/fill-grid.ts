import { CellFieldWire } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';

export default defineNode({
  type: 'fill-grid',
  label: 'Fill Grid',
  keywords: 'dense sparse blocks',
  help: 'Stores a field on every cell, with zero where its blocks were absent, so that it can be carried to the next step.',
  inputs: { field: socket(CellFieldWire, 'Dense, or in blocks.') },
  outputs: { field: socket(CellFieldWire, 'Dense.') },
  build(recorder, { field }) {
    const { domain, values } = field;
    if (values.set.kind !== 'blocks') return { field };
    const { dense } = recorder.kernel({
      module: { source: `fn main(cell: vec${domain.dim}i) { args::set_dense(args::sparse(cell)); }` },
      over: domain.cells,
      args: { sparse: values },
      write: { dense: values.type },
    });
    return { field: { ...field, values: dense } };
  },
});
