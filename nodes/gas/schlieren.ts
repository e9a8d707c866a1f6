import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { SCHLIEREN_CONTRAST, schlierenDepth } from '../output/quantities.ts';

export default defineNode({
  type: 'schlieren',
  label: 'Schlieren',
  keywords: 'shock density gradient shadowgraph',
  help: 'A numerical schlieren image as a field, for exports and probes. The View node draws its own.',
  equation: String.raw`S = \exp\left(-k \frac{\|\nabla \rho\|}{\max \|\nabla \rho\|}\right)`,
  inputs: { field: socket(CellFieldWire, 'A density, or any number in each cell.') },
  params: { contrast: live.number(SCHLIEREN_CONTRAST, 'k. More shows weaker waves.', { min: 0 }) },
  outputs: { field: socket(CellFieldWire, '1 where the field is uniform, and near 0 in a shock.', { unit: '1' }) },
  build(recorder, { field, contrast }) {
    numbersOf('field', field);
    const depth = schlierenDepth(recorder, field, contrast.value);
    return { field: fieldOf('CellField', field.domain, recorder.compute('f32', 'exp(-depth)', { depth }), '1') };
  },
});
