import { Domain, DomainWire } from '../../src/data/domain.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';

export default defineNode({
  type: 'refine-domain',
  label: 'Refine Domain',
  keywords: 'resolution finer subdivide grid',
  help: 'The same box with smaller cells.',
  equation: String.raw`\Delta x' = \Delta x / \text{factor}`,
  inputs: { domain: socket(DomainWire, 'The box.') },
  params: { factor: structural.number(2, 'Unless it is whole, shorter sides round to whole cells.', { above: 0 }) },
  outputs: { domain: socket(DomainWire, 'The finer grid.') },
  build(recorder, { domain, factor }) {
    const { dim, cells, dx, origin, boundaries } = domain;
    const longest = Math.max(...cells.shape);
    const split = Math.max(1, Math.round(longest * factor)) / longest;
    const shape = cells.shape.map((count) => Math.max(1, Math.round(count * split)));
    const refined = new Domain(dim, shape, dx / split, origin, boundaries);
    recorder.checkFits(refined.nodes);
    return { domain: refined };
  },
});
