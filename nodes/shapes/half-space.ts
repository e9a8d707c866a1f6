import { planeOutline } from '../../src/data/gizmo.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'half-space',
  label: 'Half Space',
  keywords: 'plane ground floor',
  help: 'Everything behind a plane: a floor, a slope, or a pool with a wave on it.',
  equation: String.raw`\phi = n \cdot (x - c) - a \cos \frac{2 \pi (x_1 - c_1)}{\lambda}`,
  params: {
    point: live.vector([0, 0, 0], 'A point of the plane.', { unit: 'm' }),
    normal: live.vector([0, 1, 0], 'Points out of the shape.'),
    ripple: live.number(0, 'The height of a cosine wave along x, with a crest at the point.', { unit: 'm' }),
    wavelength: live.number(1, 'The length of that wave.', { unit: 'm', above: 0 }),
  },
  outputs: shapeOutput,
  gizmo: ({ point, normal }, { reach }) => ({
    outline: planeOutline(point, normal, reach / 2),
    handles: [
      { kind: 'move', param: 'point', at: point },
      { kind: 'aim', param: 'normal', at: point },
    ],
  }),
  build: (recorder, { point, normal, ripple, wavelength }) =>
    placed(recorder, point, 'half_space', { normal: normal.value, ripple: ripple.value, wavelength: wavelength.value }),
});
