import { Code } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';

export default defineNode({
  type: 'place-field',
  label: 'Place Field',
  keywords: 'resample paste side by side',
  help: 'Interpolates a field into part of another grid, as to view several runs side by side.',
  inputs: {
    onto: socket(CellFieldWire, 'It keeps its values outside the box of "field".'),
    field: socket(CellFieldWire, 'On any grid of the same dimension.', { domain: null }),
  },
  params: { offset: live.vector([0, 0, 0], 'How far "field" is moved.', { unit: 'm' }) },
  outputs: { field: socket(CellFieldWire, 'On the grid of "onto".') },
  build(recorder, { onto, field, offset }) {
    const [{ domain }, source] = [onto, field.domain];
    if (source.dim !== domain.dim)
      throw new InputError(`"field" is ${source.dim}D and "onto" is ${domain.dim}D. Give both domains one dimension.`);
    const given = new Code('grid/interpolate', {
      domain: source.code,
      values: numbersOf('field', field),
      faces: false,
    });
    const { result } = recorder.kernel({
      module: 'smoke/smoke',
      entry: 'place',
      over: domain.cells,
      args: { domain: domain.code, source: source.code, given, offset: offset.value },
      write: { result: numbersOf('onto', onto) },
    });
    return { field: { ...onto, values: result } };
  },
});
