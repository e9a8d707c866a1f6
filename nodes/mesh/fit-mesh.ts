import { multiply, scaleThenShift } from '../../src/data/affine.ts';
import { boxOutline, moved, X } from '../../src/data/gizmo.ts';
import { mapPositions } from '../../src/data/mesh.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import { MeshWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { animation } from './animated.ts';

export default defineNode({
  type: 'fit-mesh',
  label: 'Fit Mesh',
  help: 'Scales and places a mesh, whatever its units. Its animation is scaled and moved with it.',
  equation: String.raw`x' = c + \frac{\text{size}}{\text{longest side}} \, (x - \bar x)`,
  inputs: { mesh: socket(MeshWire, 'The mesh.') },
  params: {
    size: structural.number(1, 'The longest side of its bounds.', { unit: 'm', above: 0 }),
    centre: structural.vector([0, 0, 0], 'The middle of its bounds.', { unit: 'm' }),
    aboveFloor: structural.boolean(false, 'Raise it, if need be, until it rests on y = 0.'),
    bounds: structural.choice(
      ['start', 'clip'],
      'Of an animated mesh: those of its pose at time zero, or of all its poses.',
    ),
  },
  outputs: { mesh: socket(MeshWire, 'The fitted mesh.') },
  gizmo: ({ centre, size, aboveFloor }) => ({
    outline: boxOutline(
      [centre[0], aboveFloor ? Math.max(centre[1], size / 2) : centre[1], centre[2]],
      [size, size, size],
    ),
    handles: [
      { kind: 'move', param: 'centre', at: centre },
      { kind: 'length', param: 'size', along: X, at: moved(centre, X, size / 2) },
    ],
  }),
  build(recorder, { mesh, size, centre, aboveFloor, bounds }) {
    const { motion } = mesh;
    const swept =
      motion && bounds === 'clip' && animation(recorder).wholeSweep(recorder, motion, mesh.triangles.triangles);
    const key = JSON.stringify([mesh.key, 'fit', size, centre, aboveFloor, Boolean(swept)]);
    const { triangles, fitting } = recorder.host.task(key, () => {
      const { min, max } = swept || meshBounds(mesh.triangles);
      const sides = max.map((high, axis) => high - min[axis]);
      const scale = size / Math.max(...sides);
      if (!Number.isFinite(scale)) {
        const remedy = motion ? ' Set "bounds" to "clip".' : '';
        throw new InputError(`the mesh is a single point, so it has no size to fit.${remedy}`);
      }
      const middle = [centre[0], aboveFloor ? Math.max(centre[1], (scale * sides[1]) / 2) : centre[1], centre[2]];
      const fit = (value: number, axis: number): number => middle[axis] + scale * (value - min[axis] - sides[axis] / 2);
      return {
        triangles: mapPositions(mesh.triangles, ([x, y, z]) => [fit(x, 0), fit(y, 1), fit(z, 2)]),
        fitting: scaleThenShift(scale, [0, 0, 0].map(fit)),
      };
    });
    const fitted = motion && {
      ...motion,
      key: JSON.stringify([motion.key, fitting]),
      rig: { ...motion.rig, placement: multiply(fitting, motion.rig.placement) },
    };
    return { mesh: { ...mesh, key, triangles, motion: fitted } };
  },
});
