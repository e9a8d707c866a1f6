import { Code, constant } from '../../src/data/code.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { gridParam } from '../grid/sockets.ts';
import { WeightsWire } from './weights.ts';

const SPLINES = ['linear', 'quadratic', 'cubic'] as const;
/** See kernels/transfer/fold_nodes.wesl. */
const SHORTEST_PERIOD = 6;

export default defineNode({
  type: 'spline-weights',
  label: 'Spline Weights',
  help: 'B-spline weights on a grid. Wire the same to P2G and G2P.',
  equation: String.raw`w_{ip} = \prod_k N\left(\frac{x_{ik} - x_{pk}}{\Delta x}\right)
    \text{quadratic, for } |r| < 1/2 \text{ and beyond:}
    N(r) = 3/4 - r^2
    N(r) = \max(0, 3/2 - |r|)^2 / 2`,
  citation: 'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015',
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: {
    spline: structural.choice(SPLINES, 'Wider splines are smoother and slower.'),
    grid: gridParam,
    gradient: structural.choice(
      ['exact', 'mls'],
      "On nodes, for forces and deformation: the spline's own gradient, or the moving least squares form of Hu et al. 2018.",
    ),
  },
  outputs: { weights: socket(WeightsWire, 'For P2G and G2P.') },
  build(_, { domain, spline, grid, gradient }) {
    if (grid === 'faces') domain.refusePeriodic();
    if (domain.cells.shape.some((count, axis) => domain.isPeriodic(axis) && count < SHORTEST_PERIOD))
      throw new InputError(
        `a periodic axis needs ${SHORTEST_PERIOD} cells or more. Raise the domain's resolution or size.`,
      );
    const degree = SPLINES.indexOf(spline) + 1;
    const leastSquares = gradient === 'mls';
    const code = new Code('lib/spline', { DEGREE: constant(degree), least_squares: leastSquares });
    return { weights: { kind: 'Weights' as const, domain, grid, degree, leastSquares, code } };
  },
});
