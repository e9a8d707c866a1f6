import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { POLYNOMIAL_PAPER } from '../regions/basis.ts';
import type { ReducedSystem } from './reduced.ts';

export default defineNode({
  type: 'apply-polynomial',
  label: 'Apply Polynomial',
  keywords: 'reduced regions tiles expand',
  help: "Writes each region's polynomial to all of its faces, which turns the solution of a reduced system into one of the plain system.",
  equation: String.raw`\delta_f = C_f \, v`,
  citation: POLYNOMIAL_PAPER,
  inputs: {
    system: socket(LinearSystemWire, 'From Add Polynomial Coupling or Restrict to Regions.', { needs: ['expand'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: { solution: socket(UnknownsWire, 'For Stokes Apply or Viscosity Apply. The pressure is zero in regions.') },
  build: (_, { system, solution }) => ({ solution: (system as ReducedSystem).expand(solution) }),
});
