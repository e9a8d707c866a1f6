import { onGrids } from './landing-ball.ts';

const [stokes, split] = [{ group: 'stokes' }, { group: 'split-viscosity' }];
const jacobi = { preconditioner: 'jacobi' };
const pair = (name, plain, reduced, more = {}) => ({
  name,
  plain,
  reduced,
  unknowns: ['unknowns', 'plainUnknowns'],
  rounds: 1,
  ...more,
});
const PAIRS = [
  pair('Stokes, tiles of 16', stokes, { group: 'polynomial-stokes' }),
  pair('Stokes, tiles of 32', stokes, { group: 'polynomial-stokes', tile: 32 }),
  pair('viscosity, tiles of 16', split, { group: 'polynomial-viscosity' }),
  pair(
    'Stokes by Jacobi, tiles of 16',
    { ...stokes, ...jacobi },
    { group: 'polynomial-stokes', ...jacobi },
    { upTo: 64 },
  ),
];

export const POLYNOMIAL_PARTS = {
  polynomial: {
    title: 'Polynomial regions against the whole grid, set-up included',
    measure: onGrids(3, [64, 128], PAIRS),
  },
  'polynomial-2d': { title: 'The same in 2D', measure: onGrids(2, [256, 512], PAIRS), optional: true },
};
