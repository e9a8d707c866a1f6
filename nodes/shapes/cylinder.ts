import { circle, moved, X, Y, Z } from '../../src/data/gizmo.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'cylinder',
  label: 'Cylinder',
  help: 'An upright cylinder; in 2D, its section.',
  equation: String.raw`q = (\sqrt{x^2 + z^2} - r, \; |y| - h / 2)
    \phi = \|\max(q, 0)\| + \min(\max_k q_k, 0)`,
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    radius: live.number(0.5, 'Its radius.', { unit: 'm', min: 0 }),
    height: live.number(1, 'Its length along y.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  gizmo({ centre, radius, height }) {
    const ends = [-0.5, 0.5].map((side) => moved(centre, Y, side * height));
    const sides = [X, Z].flatMap((out) => [-radius, radius].map((reach) => ends.map((end) => moved(end, out, reach))));
    return {
      outline: [...ends.map((end) => circle(end, Y, radius)), ...sides],
      handles: [
        { kind: 'move', param: 'centre', at: centre },
        { kind: 'length', param: 'radius', along: X, at: moved(centre, X, radius) },
        { kind: 'length', param: 'height', along: Y, at: ends[1] },
      ],
    };
  },
  build: (recorder, { centre, radius, height }) =>
    placed(recorder, centre, 'cylinder', { radius: radius.value, height: height.value }),
});
