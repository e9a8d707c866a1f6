import { DomainWire } from '../../src/data/domain.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { elasticBody, materialInput } from './body.ts';
import { checkCounts, layOutFilled, splitBox } from './layout.ts';
import { elasticOutput, motionParams } from './sockets.ts';

export default defineNode({
  type: 'mesh-box',
  label: 'Mesh Box',
  keywords: 'fem elastic solid beam tetrahedra',
  help: 'An elastic box, of cubes split into six tetrahedra, or in 2D of squares split into two triangles.',
  inputs: { domain: socket(DomainWire, 'Gives the dimension.'), material: materialInput },
  params: {
    centre: structural.vector([0.5, 0.5, 0.5], 'Its middle.', { unit: 'm' }),
    size: structural.vector([0.2, 0.2, 0.2], 'Its extents.', { unit: 'm', min: 0 }),
    counts: structural.vector([4, 4, 4], 'Cubes along each axis. With fewer than 4 through it, a beam is too stiff.', {
      min: 0,
    }),
    alternate: structural.boolean(
      true,
      'In 2D, the diagonals alternate, so that it is as stiff to the left as to the right.',
    ),
    ...motionParams,
  },
  outputs: elasticOutput('One body.'),
  build(recorder, { domain: { dim }, centre, size, counts, alternate, ...values }) {
    checkCounts(counts.slice(0, dim), dim === 2 ? 2 : 6);
    const spacing = Math.min(...size.slice(0, dim).map((side, axis) => side / counts[axis]));
    if (!(spacing > 0))
      throw new InputError('parameter "size" must be above 0 along each axis. For a sheet, use Mesh Sheet.');
    const key = JSON.stringify(['box', dim, centre, size, counts, alternate]);
    const layout = recorder.host.task(key, () => layOutFilled(dim, splitBox(dim, centre, size, counts, alternate)));
    return elasticBody(recorder, dim, layout, spacing, values);
  },
});
