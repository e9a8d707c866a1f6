import { boxOutline, moved, X } from '../../src/data/gizmo.ts';
import { mapPositions } from '../../src/data/mesh.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import { MeshWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';

export default defineNode({
  type: 'fit-mesh',
  label: 'Fit Mesh',
  help: 'Scales and places a mesh, whatever its units.',
  equation: String.raw`x' = c + \frac{\text{size}}{\text{longest side}} \, (x - \bar x)`,
  inputs: { mesh: socket(MeshWire, 'The mesh.') },
  params: {
    size: structural.number(1, 'The longest side of its bounds.', { unit: 'm', above: 0 }),
    centre: structural.vector([0, 0, 0], 'The middle of its bounds.', { unit: 'm' }),
    aboveFloor: structural.boolean(false, 'Raise it, if need be, until it rests on y = 0.'),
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
  build({ host }, { mesh, size, centre, aboveFloor }) {
    const key = JSON.stringify([mesh.key, 'fit', size, centre, aboveFloor]);
    const triangles = host.task(key, () => {
      const bounds = meshBounds(mesh.triangles);
      const scale = size / Math.max(...bounds.size);
      if (!Number.isFinite(scale)) throw new InputError('the mesh is a single point, so it has no size to fit.');
      const middle = [centre[0], aboveFloor ? Math.max(centre[1], (scale * bounds.size[1]) / 2) : centre[1], centre[2]];
      const fit = (value: number, axis: number): number =>
        middle[axis] + scale * (value - bounds.min[axis] - bounds.size[axis] / 2);
      return mapPositions(mesh.triangles, ([x, y, z]) => [fit(x, 0), fit(y, 1), fit(z, 2)]);
    });
    return { mesh: { ...mesh, key, triangles } };
  },
});
