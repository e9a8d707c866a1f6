import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import jacobi from '../solver/jacobi.ts';
import { cellsOf, systemInput } from '../solver/vectors.ts';

export default defineNode({
  type: 'block-preconditioner',
  label: 'Block Preconditioner',
  keywords: 'multigrid jacobi monolith',
  help: "Applies a given preconditioner to a system's block of cells, and Jacobi to its other blocks.",
  equation: String.raw`z_p = V(r_p), \quad z_i = r_i / A_{ii} \text{ elsewhere}`,
  inputs: { system: systemInput('diagonal'), cells: socket(PreconditionerWire, 'For that block, such as Multigrid.') },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Bounded Solve or Linear Solve.') },
  build(recorder, { system, cells }) {
    if (!system.rhs.blocks.cells) throw new InputError('its system has no block of cells. Use Jacobi instead.');
    const others = jacobi.build(recorder, { system }).preconditioner;
    const apply = (r: Unknowns): Unknowns => ({
      ...r,
      blocks: { ...others.apply(r).blocks, cells: cellsOf(cells.apply({ ...r, blocks: { cells: r.blocks.cells } })) },
    });
    return { preconditioner: { ...others, apply } };
  },
});
