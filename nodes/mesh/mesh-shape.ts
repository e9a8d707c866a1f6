import { floats } from '../../src/data/code.ts';
import { lattice } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { bakeDistance } from '../../src/data/mesh-distance.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import { MeshWire } from '../../src/data/shapes.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { shapeOf, shapeOutput } from '../shapes/shape.ts';

const MOST_SAMPLES = 8e6;
const FEWEST_SAMPLES_ALONG = 48;
const MARGIN_SAMPLES = 6;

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
    const { grid, middle } = recorder.host.task(JSON.stringify([mesh.key, 'distance', domain.dx]), () => {
      const { min, size } = meshBounds(mesh.triangles);
      let voxel = Math.min(domain.dx / 2, Math.max(domain.dx / 8, Math.max(...size) / FEWEST_SAMPLES_ALONG));
      while (size.reduce((count, side) => count * (side / voxel + 2 * MARGIN_SAMPLES + 2), 1) > MOST_SAMPLES)
        voxel *= 1.1;
      const margin = Math.max(MARGIN_SAMPLES * voxel, 2 * domain.dx);
      return { grid: bakeDistance(mesh.triangles, { voxel, margin }), middle: min[2] + size[2] / 2 };
    });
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
    const [x, y, z] = grid.origin;
    const values = recorder.upload('f32', lattice(3, grid.shape), grid.values);
    return shapeOf('sampled', {
      values,
      origin: floats(x, y, domain.dim === 2 ? z - middle : z),
      spacing: grid.voxel,
      offset,
    });
  },
});
