import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { mapEntries, systemInput } from './vectors.ts';

export default defineNode({
  type: 'jacobi',
  label: 'Jacobi',
  help: 'The preconditioner that divides by the diagonal.',
  equation: 'z_i = r_i / A_{ii}',
  inputs: { system: systemInput('diagonal') },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve.') },
  build(recorder, { system }) {
    // d - d is a zero of the block's own type, be that a number or a vector.
    const apply = (r: Unknowns): Unknowns =>
      mapEntries(recorder, 'select(d, r / d, d != d - d)', { r, d: system.diagonal as Unknowns });
    return { preconditioner: { kind: 'Preconditioner' as const, domain: system.domain, apply } };
  },
});
