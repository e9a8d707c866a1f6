import { AXES, circle, DIAGONAL, moved } from '../../src/data/gizmo.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'sphere',
  label: 'Sphere',
  keywords: 'ball circle',
  help: 'A ball; in 2D, a disc.',
  equation: String.raw`\phi = \|x - c\| - r`,
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    radius: live.number(0.5, 'Its radius.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  gizmo: ({ centre, radius }) => ({
    outline: AXES.map((normal) => circle(centre, normal, radius)),
    handles: [
      { kind: 'move', param: 'centre', at: centre },
      { kind: 'length', param: 'radius', along: DIAGONAL, at: moved(centre, DIAGONAL, radius) },
    ],
  }),
  build: (recorder, { centre, radius }) => placed(recorder, centre, 'sphere', { radius: radius.value }),
});
