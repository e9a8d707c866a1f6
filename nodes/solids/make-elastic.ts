import { defineNode, structural } from '../../src/eval/node.ts';
import { elasticBody, materialInput } from './body.ts';
import { layOutFilled, splitBox } from './layout.ts';
import { distanceIn, fillingInputs, sampleShape, tooThin } from './samples.ts';
import { elasticOutput, motionParams } from './sockets.ts';
import { stuff } from './stuffing.ts';

const ALONG = 10;

export default defineNode({
  type: 'make-elastic',
  label: 'Make Elastic',
  keywords: 'fem solid mesh shape tetrahedra isosurface stuffing soft body',
  help: 'Fills a shape or a closed mesh with tetrahedra, or in 2D triangles, by isosurface stuffing. Sharp edges are rounded.',
  citation: 'Labelle and Shewchuk, Isosurface Stuffing: Fast Tetrahedral Meshes with Good Dihedral Angles, 2007',
  inputs: { ...fillingInputs, material: materialInput },
  params: {
    spacing: structural.number(
      0,
      `The size of the elements. At 0, ${ALONG} fit along the shape, or more if it is thin.`,
      { unit: 'm', min: 0 },
    ),
    ...motionParams,
  },
  outputs: elasticOutput('One body.'),
  build(recorder, values) {
    const { dim, dx, origin } = values.domain;
    const sampled = sampleShape(recorder, values, ALONG);
    const spacing = sampled?.spacing ?? dx;
    const layout = recorder.host.task(`${sampled?.grid.key} ${dim} stuffed`, () => {
      if (!sampled) return layOutFilled(dim, splitBox(dim, origin, [dx, dx, dx], [1, 1, 1]));
      const mesh = stuff(dim, distanceIn(sampled.grid, dim), sampled.box, spacing);
      if (mesh.cells.length === 0) throw tooThin(spacing);
      return layOutFilled(dim, mesh);
    });
    return elasticBody(recorder, dim, layout, spacing, values);
  },
});
