import { constant } from '../../src/data/code.ts';
import { componentsOf } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { FLUID_BOOK } from './papers.ts';

export default defineNode({
  type: 'extrapolate',
  label: 'Extrapolate',
  help: 'Fills invalid values from their valid neighbours, layer by layer. Those out of reach keep what they had.',
  equation: String.raw`u_i \leftarrow \frac{1}{|V_i|} \sum_{j \in V_i} u_j
    V_i = \text{the valid neighbours of } i`,
  citation: FLUID_BOOK,
  inputs: { field: socket([FaceFieldWire, CellFieldWire], 'A field with a valid mask.') },
  params: { layers: structural.int(3, 'For advection, at least the Courant number plus 2.', { min: 0, max: 64 }) },
  outputs: {
    field: socket([FaceFieldWire, CellFieldWire], 'Valid in more places.', { gives: ['extrapolated'], keeps: 'field' }),
  },
  build(recorder, { field, layers }) {
    let { values, valid } = field;
    for (let layer = 0; valid && layer < layers; layer++) {
      const args = {
        domain: field.domain.code,
        mask: valid,
        faces: field.kind === 'FaceField',
        COMPONENTS: constant(componentsOf(values.type)),
      };
      ({ values, valid } = recorder.kernel({
        module: 'grid/extrapolate',
        over: values.set,
        args,
        write: { valid: 'u32' },
        scatter: { values },
      }));
    }
    return { field: { ...field, values, valid } };
  },
});
