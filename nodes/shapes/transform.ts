import { SINGLE } from '../../src/data/data.ts';
import { AXES, moved, type Point, turned } from '../../src/data/gizmo.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { rateOrZero, shapeOf, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'transform',
  label: 'Transform',
  help: 'Scales and turns a shape about a pivot, then moves it. Keyframes and expressions give it its velocity too.',
  equation: String.raw`\phi'(x) = s \, \phi(p + R^T (x - t - p) / s)
    R = R_z R_y R_x`,
  inputs: { shape: socket(ShapeWire, 'The shape to move.') },
  params: {
    translate: live.vector([0, 0, 0], 'How far it moves.', { unit: 'm' }),
    rotate: live.vector([0, 0, 0], 'About x, then y, then z. 2D uses only z.', { unit: 'deg' }),
    scale: live.number(1, 'The same on all axes, so that distances stay distances.', { above: 0 }),
    pivot: live.vector([0, 0, 0], 'The point that turning and scaling leave in place.', { unit: 'm' }),
  },
  outputs: shapeOutput,
  gizmo({ translate, rotate, scale, pivot }, { dim }) {
    const turns = dim === 2 ? [2] : [0, 1, 2];
    const turnedFrom = (first: number, vector: Point): Point =>
      turns.filter((axis) => axis >= first).reduce((sofar, axis) => turned(sofar, AXES[axis], rotate[axis]), vector);
    const at = moved(pivot, translate);
    return {
      carry: (point) => moved(at, turnedFrom(0, moved(point, pivot, -1)), scale),
      handles: [
        // Each turn's axis is itself turned by the later ones.
        ...turns.map((component) => ({
          kind: 'turn' as const,
          param: 'rotate',
          component,
          at,
          about: turnedFrom(component, AXES[component]),
        })),
        { kind: 'move', param: 'translate', at },
        { kind: 'scale', param: 'scale', at },
      ],
    };
  },
  build(recorder, { shape, translate, rotate, scale, pivot }) {
    const pose = recorder.kernel({
      module: 'shapes/transform',
      entry: 'pose',
      over: SINGLE,
      args: { rotate: rotate.value, rotate_rate: rateOrZero(recorder, rotate) },
      write: { rotation: 'mat3x3f', spin: 'vec3f', flat_rotation: 'mat3x3f', flat_spin: 'vec3f' },
    });
    return shapeOf('transform', {
      ...pose,
      shape: shape.code,
      translate: translate.value,
      translate_rate: rateOrZero(recorder, translate),
      scale: scale.value,
      scale_rate: rateOrZero(recorder, scale),
      pivot: pivot.value,
    });
  },
});
