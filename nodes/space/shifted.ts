import { Domain } from '../../src/data/domain.ts';

/**
 * The grid whose nodes are the `centres` of a domain's cells, or the `corners` of the boxes round its nodes. Each undoes
 * the other. It is moved along all axes, or along those given.
 */
export function shiftedDomain(
  { dim, cells, dx, origin, boundaries }: Domain,
  nodes: 'centres' | 'corners',
  axes: readonly number[] = [0, 1, 2].slice(0, dim),
): Domain {
  const inward = nodes === 'centres' ? 1 : -1;
  const [x, y, z] = origin.map((start, axis) => (axes.includes(axis) ? start + 0.5 * inward * dx : start));
  const shape = cells.shape.map((count, axis) => (axes.includes(axis) ? count - inward : count));
  return new Domain(dim, shape, dx, [x, y, z], boundaries);
}
