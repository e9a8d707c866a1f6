import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';

export default defineNode({
  type: 'constant-field',
  label: 'Constant Field',
  keywords: 'zero uniform fill density temperature',
  help: "The same number in every cell, as for a zone's first state. Linear Flow does the same for a velocity.",
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: {
    value: live.number(0, 'In each cell.'),
    unit: structural.text('', 'The unit of the field. Empty leaves it unstated.'),
  },
  outputs: { field: socket(CellFieldWire, 'Uniform.') },
  build: (recorder, { domain, value, unit }) => ({
    field: fieldOf(
      'CellField',
      domain,
      recorder.compute('f32', 'value', { value: value.value }, domain.cells),
      unit || undefined,
    ),
  }),
});
