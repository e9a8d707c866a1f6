import { own } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { sampleDistance } from '../shapes/shape.ts';

export default defineNode({
  type: 'smoke-source',
  label: 'Smoke Source',
  keywords: 'emit density temperature heat inflow',
  help: 'Holds a density or a temperature at a value within a shape. A cell that the shape half covers gets at least half.',
  equation: String.raw`\rho \leftarrow \rho_0 \quad \text{where } \phi < 0`,
  inputs: { field: socket(CellFieldWire, 'A density or a temperature.'), shape: socket(ShapeWire, 'Where.') },
  params: { value: live.number(1, 'What the field is held at.') },
  outputs: { field: socket(CellFieldWire, 'With the source in it.') },
  build(recorder, { field, shape, value }) {
    const { domain } = field;
    const held = recorder.kernel({
      module: 'smoke/smoke',
      entry: 'hold',
      over: domain.cells,
      args: { distance: own(sampleDistance(recorder, shape, domain, 'cells')), dx: domain.dx, value: value.value },
      write: { field: numbersOf('field', field) },
    });
    return { field: { ...field, values: held.field } };
  },
});
