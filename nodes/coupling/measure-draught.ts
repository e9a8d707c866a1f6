import { rows, SINGLE } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { sampleDistance } from '../shapes/shape.ts';

const module = 'coupling/draught';

export default defineNode({
  type: 'measure-draught',
  label: 'Measure Draught',
  keywords: 'probe submerged floating waterline',
  help: 'The level that a pool would come to rest at around the bodies as they now lie, and how much of them is below it. It reads no force.',
  inputs: {
    domain: socket(DomainWire, 'The tank.'),
    volume: socket(NumberWire, 'Of the liquid, from Measure Volume.', { unit: 'm^3' }),
    bodies: socket(ColliderWire, 'From Solid To Collider.'),
    walls: optional(ColliderWire, 'Other solids, which take up room.'),
  },
  outputs: {
    submerged: socket(NumberWire, "The share of the bodies' volume.", { unit: '1' }),
    level: socket(NumberWire, 'The height of the waterline.', { unit: 'm' }),
  },
  build(recorder, { domain, volume, bodies, walls }) {
    const { layers } = recorder.kernel({
      module,
      entry: 'sum_layer',
      over: rows(domain.cells.shape[1], domain.dim),
      args: {
        domain: domain.code,
        bodies: sampleDistance(recorder, bodies, domain, 'cells'),
        walls: walls && sampleDistance(recorder, walls, domain, 'cells'),
      },
      write: { layers: 'vec2f' },
    });
    const { submerged, level } = recorder.kernel({
      module,
      entry: 'fill',
      over: SINGLE,
      args: { domain: domain.code, layers, volume: volume.value, floor: domain.origin[1] },
      write: { submerged: 'f32', level: 'f32' },
    });
    return { submerged: numberOf(submerged, '1'), level: numberOf(level, 'm') };
  },
});
