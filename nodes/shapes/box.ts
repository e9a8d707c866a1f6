import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'box',
  label: 'Box',
  help: 'A box along the axes; in 2D, a rectangle.',
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    size: live.vector([1, 1, 1], 'Its extents.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  build: (recorder, { centre, size }) => placed(recorder, centre, 'box', { size: size.value }),
});
