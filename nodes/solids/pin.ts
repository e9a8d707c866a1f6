import { Code, own } from '../../src/data/code.ts';
import { SINGLE } from '../../src/data/data.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { positionsOf, withVertices } from './body.ts';
import { elasticInput, elasticOutput } from './sockets.ts';

export default defineNode({
  type: 'pin',
  label: 'Pin',
  keywords: 'fix hold attach clamp script',
  help: 'Holds the vertices that start within a region. They move as the region is animated. It belongs before the Simulation zone.',
  inputs: { elastic: elasticInput, region: socket(ShapeWire, 'Its surface counts as inside.') },
  params: { velocity: live.vector([0, 0, 0], "Added to the region's velocity.", { unit: 'm/s' }) },
  outputs: elasticOutput('With these vertices pinned too.'),
  build(recorder, { elastic, region, velocity }) {
    const { pin, caught } = recorder.kernel({
      module: 'solids/pins',
      entry: 'choose',
      over: elastic.vertices.pin.set,
      args: {
        position: own(positionsOf(recorder, elastic)),
        region: region.code,
        slack: 1e-3 * elastic.spacing,
        number: elastic.pins.length + 1,
      },
      write: { pin: elastic.vertices.pin },
      reduce: { caught: ['u32', 'sum'] },
    });
    const watched = checked(recorder, pin, {
      when: 'caught == 0u',
      args: { caught },
      severity: 'warning',
      message: () => 'its region holds no vertex, so nothing is pinned. Move the region onto the solid, or enlarge it.',
    });
    const motion = new Code('shapes/offset', {
      shape: region.code,
      thickness: recorder.zeros('f32', SINGLE),
      surface_velocity: velocity.value,
    });
    return withVertices({ ...elastic, pins: [...elastic.pins, motion] }, { pin: watched });
  },
});
