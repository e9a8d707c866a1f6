import { circle, moved, X, Y, Z } from '../../src/data/gizmo.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'torus',
  label: 'Torus',
  help: 'A level ring; in 2D, its section.',
  equation: String.raw`\phi = \sqrt{(\sqrt{x^2 + z^2} - R)^2 + y^2} - r`,
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    radius: live.number(0.4, 'From the middle to the centre of the tube.', { unit: 'm', min: 0 }),
    tube: live.number(0.1, 'The radius of the tube.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  gizmo: ({ centre, radius, tube }) => ({
    outline: [-1, 1].flatMap((side) => [
      circle(centre, Y, radius + side * tube),
      circle(moved(centre, X, side * radius), Z, tube),
      circle(moved(centre, Z, side * radius), X, tube),
    ]),
    handles: [
      { kind: 'move', param: 'centre', at: centre },
      { kind: 'length', param: 'radius', along: X, at: moved(centre, X, radius) },
      { kind: 'length', param: 'tube', along: Y, at: moved(moved(centre, X, radius), Y, tube) },
    ],
  }),
  build: (recorder, { centre, radius, tube }) =>
    placed(recorder, centre, 'torus', { radius: radius.value, tube: tube.value }),
});
