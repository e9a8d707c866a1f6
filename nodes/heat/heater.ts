import { Code } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { query } from '../shapes/shape.ts';
import { HeatersWire } from './heaters.ts';
import { AUGMENTED_PAPER } from './thermal.ts';

export default defineNode({
  type: 'heater',
  label: 'Heater',
  keywords: 'hot plate cold pan cooler dirichlet temperature',
  help: 'Holds a region at a temperature, hot or cold. It stops nothing: for that, make its shape a Collider too. A shape behind a wall of the domain heats that wall.',
  equation: String.raw`T = T_\text{heater} \text{ where } \phi < 0`,
  citation: AUGMENTED_PAPER,
  inputs: {
    shape: socket([ShapeWire, ColliderWire], 'The region. It must hold cell centres.'),
    others: optional(HeatersWire, 'More heaters, to join with this one.'),
    field: optional(CellFieldWire, 'A temperature that varies in space. It replaces the parameter.', { unit: 'K' }),
  },
  params: { temperature: live.number(373, 'Of the region.', { unit: 'K' }) },
  outputs: { heaters: socket(HeatersWire, 'For Heat Assemble.') },
  build(_, { shape, others, field, temperature }) {
    const code = new Code('heat/heater', {
      shape: query(shape),
      temperature: temperature.value,
      field: numbersOf('field', field),
      domain: field?.domain.code,
      others: others?.code,
    });
    return { heaters: { kind: 'Heaters' as const, code } };
  },
});
