import { LinearSystemWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { basisInput, POLYNOMIAL_PAPER } from '../regions/basis.ts';
import type { StokesSystem } from '../viscous/stokes-assemble.ts';
import type { SaddleForm } from '../viscous/stokes-system.ts';
import { countOf, reducedOutputs } from './reduced.ts';
import { reduce } from './reduction.ts';
import { reducedSaddle, reducedStresses } from './stokes-forms.ts';

export default defineNode({
  type: 'add-polynomial-coupling',
  label: 'Add Polynomial Coupling',
  keywords: 'reduced stokes regions tiles',
  help: 'A Stokes system in which each region moves as one polynomial, with no pressure or stress of its own among the unknowns. Assemble it on the velocity from Fit Polynomial.',
  equation: String.raw`B = M / \Delta t + J E_i^T K E_i J^T
    \big(E_o H E_o^T + K^{-1}\big) s = E_o \tilde u, \quad H = J^T B^{-1} J \text{ on regions}`,
  citation: POLYNOMIAL_PAPER,
  adds: ['expand', 'saddle', 'diagonal'],
  inputs: {
    system: socket(LinearSystemWire, 'From Stokes Assemble, in the velocity-pressure form.', {
      needs: ['stokes', 'saddle'],
    }),
    basis: basisInput,
  },
  params: {
    form: structural.choice(
      ['velocity-pressure', 'pressure-stress'],
      'The unknowns; the answer is the same. The first wants MINRES with Stokes Preconditioner, and the second CG with Jacobi.',
    ),
  },
  outputs: reducedOutputs('Symmetric. Only the pressure-stress form is positive.'),
  build(recorder, { system: given, basis, form }) {
    if (!basis.divergenceFree)
      throw new InputError(
        'regions hold no pressure, so their fields must have no divergence. Set "divergenceFree" of Region Basis.',
      );
    const full = given as StokesSystem & SaddleForm;
    const plain = full.problem();
    const { strain, wet } = plain;
    const reduction = reduce(recorder, basis, strain, wet);
    const hasStresses = form === 'pressure-stress';
    const system = hasStresses
      ? reducedStresses(recorder, reduction, plain)
      : reducedSaddle(recorder, reduction, full, plain);
    return {
      system,
      unknowns: countOf(recorder, Object.values(system.diagonal.blocks)),
      plainUnknowns: countOf(recorder, hasStresses ? [strain.normal, strain.shear, wet] : [strain.mass, wet]),
    };
  },
});
