import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { basisInput, POLYNOMIAL_PAPER } from '../regions/basis.ts';
import type { ViscositySystem } from '../viscous/viscosity-assemble.ts';
import { countOf, reducedOutputs } from './reduced.ts';
import { reduce } from './reduction.ts';
import { restrict } from './restricted.ts';

export default defineNode({
  type: 'restrict-to-regions',
  label: 'Restrict to Regions',
  keywords: 'polynomial reduced viscosity tiles',
  help: "A viscous system in which each region has a few unknowns in place of its faces'. Assemble it on the velocity from Fit Polynomial.",
  equation: String.raw`P^T A P \, y = P^T b, \quad \delta = P y`,
  citation: POLYNOMIAL_PAPER,
  adds: ['expand', 'plain', 'diagonal', 'rowSums'],
  inputs: {
    system: socket(LinearSystemWire, 'From Viscosity Assemble.', { needs: ['viscousFaces'] }),
    basis: basisInput,
  },
  outputs: reducedOutputs('Symmetric and positive definite. Precondition it with Jacobi or Polynomial Multigrid.'),
  build(recorder, { system: full, basis }) {
    const { strain } = full as ViscositySystem;
    const reduction = reduce(recorder, basis, strain);
    const { strain: _, resist: __, ...system } = restrict(recorder, reduction, full, reduction.unknownSites(false));
    return {
      system,
      unknowns: countOf(recorder, Object.values(system.diagonal.blocks)),
      plainUnknowns: countOf(recorder, [strain.mass]),
    };
  },
});
