import { SINGLE } from '../../src/data/data.ts';
import { CellFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { numbersOf } from './sockets.ts';

const source =
  'fn main() { args::set_value(args::field(args::domain::cell_at(package::lib::space::from_3d(args::at())))); }';

export default defineNode({
  type: 'measure-field',
  label: 'Measure Field',
  keywords: 'gauge probe point pressure',
  help: 'The value of the cell that holds a point, or of the nearest one.',
  inputs: { field: socket([CellFieldWire, LevelSetWire], 'One number a cell.') },
  params: { at: live.vector([0.5, 0.5, 0.5], 'The point.', { unit: 'm' }) },
  outputs: { value: socket(NumberWire, 'In the unit of the field.') },
  build(recorder, { field, at }) {
    const args = { domain: field.domain.code, field: numbersOf('field', field), at: at.value };
    const { value } = recorder.kernel({ module: { source }, over: SINGLE, args, write: { value: 'f32' } });
    return { value: numberOf(value, field.unit) };
  },
});
