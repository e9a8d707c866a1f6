import type { Args } from '../../src/data/code.ts';
import { Domain } from '../../src/data/domain.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Coupled } from './coupled.ts';

export const COARSE_MODULE = 'iq/coarse';

/** The grid whose cells are the boxes. A solid may reach one more than the domain's nodes have. */
export function boxDomain({ boxes: { cells } }: Coupled): Domain {
  const [x, y, z] = cells.origin.map((start, axis) => (axis < cells.dim ? start - cells.dx / 2 : start));
  const shape = cells.nodes.shape.map((count) => count + 1);
  return new Domain(cells.dim, shape, cells.dx, [x, y, z], cells.boundaries);
}

/** For `sum_of` in kernels/iq/coarse.wesl. */
export const summedArgs = ({ boxes }: Coupled, { blocks }: Unknowns): Args => ({
  ...blocks,
  slots: boxes.walls?.slots,
});
