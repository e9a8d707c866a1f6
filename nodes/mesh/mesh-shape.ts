import { DomainWire } from '../../src/data/domain.ts';
import { MeshWire } from '../../src/data/shapes.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { shapeOutput } from '../shapes/shape.ts';
import { bakedMesh, sampledShape } from './baked.ts';

export default defineNode({
  type: 'mesh-shape',
  label: 'Mesh Shape',
  help: 'The signed distance to a mesh, which may be open or inside out. In 2D, the section through its middle in z.',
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
  },
  outputs: shapeOutput,
  build(recorder, { mesh, domain, thickenSheets }) {
    const baked = bakedMesh(recorder, mesh, domain);
    const { grid } = baked;
    if (grid.voxel > domain.dx) {
      recorder.warn(
        `the mesh is far larger than the domain, so its distance is sampled only every ${grid.voxel.toPrecision(3)} m. Check the unit scale of its import.`,
      );
    }
    const misses = (axis: number): boolean =>
      grid.origin[axis] > domain.end[axis] || grid.origin[axis] + grid.voxel * grid.shape[axis] < domain.origin[axis];
    if ([0, 1, 2].slice(0, domain.dim).some(misses)) {
      recorder.warn(
        'the mesh lies outside the domain. Unless a Transform brings it in, check its position and its unit scale.',
      );
    }
    // A cell leaks if it has open corners on both sides, so a wall must be thicker than its diagonal.
    const offset = thickenSheets && grid.hasSheets ? 0.52 * Math.sqrt(domain.dim) * domain.dx : 0;
    return { shape: sampledShape(recorder, baked, domain, offset) };
  },
});
