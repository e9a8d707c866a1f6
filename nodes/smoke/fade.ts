import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';

const FIELDS = [CellFieldWire, FaceFieldWire];

export default defineNode({
  type: 'fade',
  label: 'Fade',
  keywords: 'dissipate cool decay smoke drag',
  help: 'Lets smoke thin out, heat cool or a flow die down, exponentially.',
  equation: String.raw`f \leftarrow f_0 + (f - f_0) \, e^{-k \Delta t}`,
  inputs: { field: socket(FIELDS, 'A density, a temperature or a velocity.'), dt: dtInput },
  params: {
    rate: live.number(1, 'The share that is lost each second, at first.', { unit: '1/s', min: 0 }),
    ambient: live.number(0, 'What it fades to.'),
  },
  outputs: { field: socket(FIELDS, 'A step later.', { keeps: 'field' }) },
  build(recorder, { field, dt, rate, ambient }) {
    const kept = recorder.compute('f32', 'exp(-rate * dt)', { rate: rate.value, dt: dt.value });
    const args = { f: field.values, ambient: ambient.value, kept };
    return {
      field: { ...field, values: recorder.compute(field.values.type, 'f * kept + ambient * (1.0 - kept)', args) },
    };
  },
});
