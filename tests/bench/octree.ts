import { onGrids } from './landing-ball.ts';

const pair = (preconditioner, rounds) => ({
  name: preconditioner,
  plain: { group: 'split-viscosity', preconditioner },
  reduced: { group: 'octree-viscosity', preconditioner },
  unknowns: ['unknowns', 'regularUnknowns'],
  rounds,
});
const PAIRS = [pair('multigrid', 3), pair('jacobi', 1)];

export const OCTREE_PARTS = {
  octree: {
    title: 'Viscosity on an octree against the regular grid, set-up and transfers included',
    measure: onGrids(3, [64, 128], PAIRS),
  },
  'octree-2d': { title: 'The same in 2D', measure: onGrids(2, [128, 256, 512], PAIRS), optional: true },
};
