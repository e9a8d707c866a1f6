import type { Domain } from '../../src/data/domain.ts';
import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';
import { coupledInput, joined, restOf } from './coupled.ts';

export default defineNode({
  type: 'coupled-preconditioner',
  label: 'Coupled Preconditioner',
  keywords: 'cut-cell block diagonal',
  help: 'Joins a preconditioner for the pressure and one for the solids.',
  equation: String.raw`z_p = P_p^{-1} r_p, \quad z_s = P_s^{-1} r_s`,
  inputs: {
    system: coupledInput,
    pressure: socket(PreconditionerWire, 'Of the pressure system from Coupled Blocks.'),
    solid: socket(PreconditionerWire, 'Of its solid system.'),
  },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve.') },
  build(_, { system, pressure, solid }) {
    const domain = system.domain as Domain;
    const apply = (residual: Unknowns): Unknowns =>
      joined(cellsOf(pressure.apply(onCells(domain, residual.blocks.cells))), solid.apply(restOf(residual)));
    return { preconditioner: { kind: 'Preconditioner' as const, domain, apply } };
  },
});
