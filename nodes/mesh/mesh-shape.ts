import { DomainWire } from '../../src/data/domain.ts';
import { MeshWire } from '../../src/data/shapes.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { halted, shapeOutput } from '../shapes/shape.ts';
import { animation } from './animated.ts';
import { stillShape } from './baked.ts';

export default defineNode({
  type: 'mesh-shape',
  label: 'Mesh Shape',
  help: 'The signed distance to a mesh, which may be open or inside out. An animated mesh gives it its velocity too. In 2D, the section through its middle in z.',
  equation: String.raw`\phi(x) = \pm \min_{y \in \text{mesh}} \|x - y\|`,
  citation: 'Barill, Dickson, Schmidt, Levin and Jacobson, Fast Winding Numbers for Soups and Clouds, 2018',
  inputs: {
    mesh: socket(MeshWire, 'The mesh.'),
    domain: socket(DomainWire, 'The grid that the shape must be fine enough for.'),
  },
  params: {
    thickenSheets: structural.boolean(
      true,
      'If some of the mesh encloses nothing, grow it until it blocks a cell at any slant.',
    ),
    surfaceVelocity: structural.boolean(
      true,
      "Take the velocity of an animated mesh's vertices. Off, an emitter keeps it from its particles, and a collider drags nothing.",
    ),
  },
  outputs: shapeOutput,
  build(recorder, { mesh, domain, thickenSheets, surfaceVelocity }) {
    // A cell leaks if it has open corners on both sides, so a wall must be thicker than its diagonal.
    const sheetOffset = thickenSheets ? 0.52 * Math.sqrt(domain.dim) * domain.dx : 0;
    const { motion, triangles } = mesh;
    const { shape, voxel, min, max } = motion
      ? animation(recorder).movingShape(recorder, triangles, { motion, domain, sheetOffset })
      : stillShape(recorder, mesh, domain, sheetOffset);
    if (voxel > domain.dx) {
      recorder.warn(
        `the mesh is far larger than the domain, so its distance is sampled only every ${voxel.toPrecision(3)} m. Check the unit scale of its import.`,
      );
    }
    const misses = (axis: number): boolean => min[axis] > domain.end[axis] || max[axis] < domain.origin[axis];
    if ([0, 1, 2].slice(0, domain.dim).some(misses)) {
      recorder.warn(
        'the mesh lies outside the domain. Unless a Transform brings it in, check its position and its unit scale.',
      );
    }
    return { shape: motion && !surfaceVelocity ? { ...shape, code: halted(shape.code) } : shape };
  },
});
