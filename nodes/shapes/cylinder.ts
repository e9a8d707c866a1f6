import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'cylinder',
  label: 'Cylinder',
  help: 'An upright cylinder; in 2D, its section.',
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    radius: live.number(0.5, 'Its radius.', { unit: 'm', min: 0 }),
    height: live.number(1, 'Its length along y.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  build: (recorder, { centre, radius, height }) =>
    placed(recorder, centre, 'cylinder', { radius: radius.value, height: height.value }),
});
