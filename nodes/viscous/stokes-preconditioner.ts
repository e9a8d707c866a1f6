import type { Domain } from '../../src/data/domain.ts';
import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';
import type { SaddleForm } from './stokes-system.ts';
import { saddleInput } from './stokes-system.ts';

export default defineNode({
  type: 'stokes-preconditioner',
  label: 'Stokes Preconditioner',
  keywords: 'block schur cahouet chabard',
  help: 'Joins a preconditioner for viscosity and one for pressure. The pressure meets inertia at long range and viscosity at short range, so its part is the sum of both.',
  equation: String.raw`z_u = A^{-1} r_u
    z_p = \tfrac{1}{2} (L^{-1} + S^{-1}) \, r_p
    S = \text{diag}(G^T \text{diag}(A)^{-1} G)`,
  citation: 'Cahouet and Chabard, Some Fast 3D Finite Element Solvers for the Generalized Stokes Problem, 1988',
  inputs: {
    system: saddleInput,
    velocity: socket(PreconditionerWire, 'Of the velocity system from Stokes Blocks.'),
    pressure: socket(PreconditionerWire, 'Of its pressure system.'),
  },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve, with MINRES.') },
  build(recorder, { system, velocity, pressure }) {
    const [domain, diagonal] = [system.domain as Domain, system.diagonal as Unknowns];
    const cells = (system as SaddleForm).saddle.pressure.stencil.diagonal;
    const apply = (residual: Unknowns): Unknowns => {
      const { pressure: r, ...forces } = residual.blocks;
      const { blocks } = velocity.apply({ ...residual, blocks: forces });
      // A reduced system has pressures on only some of the Poisson system's cells.
      const inertial = cellsOf(pressure.apply(onCells(domain, onSitesOf(recorder, cells, r))));
      const args = { inertial: onSitesOf(recorder, r, inertial), r, schur: diagonal.blocks.pressure };
      // Halved, since a V-cycle falls short of the inverse of A.
      const sum = recorder.compute('f32', 'select(0.0, 0.5 * (inertial + r / schur), schur > 0.0)', args);
      return { ...residual, blocks: { ...blocks, pressure: sum } };
    };
    return { preconditioner: { kind: 'Preconditioner' as const, domain, apply } };
  },
});
