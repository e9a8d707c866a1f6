import { Domain } from '../../src/data/domain.ts';

/** The grid whose nodes are the `centres` of a domain's cells, or the `corners` of the boxes round its nodes. Each undoes the other. */
export function shiftedDomain({ dim, cells, dx, origin, boundaries }: Domain, nodes: 'centres' | 'corners'): Domain {
  const inward = nodes === 'centres' ? 1 : -1;
  const [x, y, z] = origin.map((start, axis) => (axis < dim ? start + 0.5 * inward * dx : start));
  const shape = cells.shape.map((count) => count - inward);
  return new Domain(dim, shape, dx, [x, y, z], boundaries);
}
