import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'torus',
  label: 'Torus',
  help: 'A level ring; in 2D, its section.',
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    radius: live.number(0.4, 'From the middle to the centre of the tube.', { unit: 'm', min: 0 }),
    tube: live.number(0.1, 'The radius of the tube.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  build: (recorder, { centre, radius, tube }) =>
    placed(recorder, centre, 'torus', { radius: radius.value, tube: tube.value }),
});
