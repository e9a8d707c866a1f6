import type { Dim } from '../../src/data/data.ts';
import { BOUNDARIES, Domain, DomainWire, SIDES } from '../../src/data/domain.ts';
import { NumberWire, type Small } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { smallOf } from '../../src/eval/record/formula.ts';

const FEWEST_CELLS = 4;

const side = (where: string) =>
  structural.choice(
    BOUNDARIES,
    `The side at ${where}. Matter slides along a wall, leaves through an open side, and sticks to a no-slip one if it is viscous or solid. Periodic sides come in pairs.`,
  );

export default defineNode({
  type: 'domain',
  label: 'Domain',
  keywords: 'grid tank',
  help: 'A box of cubic cells. Its shorter sides round to whole cells.',
  equation: String.raw`\Delta x = \max_k \text{size}_k / \text{resolution}`,
  params: {
    dim: structural.int(3, 'Two or three dimensions.', { min: 2, max: 3 }),
    size: structural.vector([1, 1, 1], 'Its extents.', { unit: 'm', min: 0 }),
    resolution: structural.int(32, 'Cells along the longest side.', { min: 2 }),
    origin: structural.vector([0, 0, 0], 'Its low corner.', { unit: 'm' }),
    left: side('low x'),
    right: side('high x'),
    bottom: side('low y'),
    top: side('high y'),
    back: side('low z'),
    front: side('high z'),
  },
  outputs: { domain: socket(DomainWire, 'The grid.'), dx: socket(NumberWire, 'The size of a cell.', { unit: 'm' }) },
  build(recorder, values) {
    const dim = values.dim as Dim;
    const size = values.size.slice(0, dim);
    if (size.includes(0)) {
      const remedy = size.indexOf(0) === 2 ? 'Give a third number, or set dim to 2.' : 'Give each side a length.';
      throw new InputError(`parameter "size" needs ${dim} extents above 0, but is ${size}. ${remedy}`);
    }
    for (let axis = 0; axis < dim; axis++) {
      const pair = SIDES.slice(2 * axis, 2 * axis + 2);
      if (pair.filter((name) => values[name] === 'periodic').length === 1)
        throw new InputError(`only one of "${pair.join('" and "')}" is periodic. Make both so, or neither.`);
    }
    const dx = Math.max(...size) / values.resolution;
    const shape = size.map((extent) => Math.max(1, Math.round(extent / dx)));
    const [x, y, z] = values.origin;
    const domain = new Domain(
      dim,
      shape,
      dx,
      [x, y, dim === 3 ? z : 0],
      SIDES.map((name) => values[name]),
    );
    recorder.checkFits(domain.nodes);
    // A slab one cell deep in z is a fair way to run a planar flow, so only x and y must be resolved.
    const thinnest = Math.min(size[0], size[1]);
    if (Math.round(thinnest / dx) < Math.min(FEWEST_CELLS, values.resolution)) {
      const needed = Math.ceil((FEWEST_CELLS * Math.max(...size)) / thinnest);
      recorder.warn(
        `a side of ${thinnest} m gets too few cells to carry a flow: the grid is ${domain.description}. Raise the resolution to ${needed} or more.`,
      );
    }
    return { domain, dx: smallOf(recorder, [dx], { type: 'number', unit: 'm' }) as Small<'Number'> };
  },
});
