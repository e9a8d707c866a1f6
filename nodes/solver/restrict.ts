import { own } from '../../src/data/code.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening, type StencilSystem } from './stencil-system.ts';
import { cellsOf, onCells } from './vectors.ts';

export default defineNode({
  type: 'restrict',
  label: 'Restrict',
  help: 'Sums a residual into the coarse cells.',
  equation: 'r_c = P^T r',
  citation: 'Braess, Towards Algebraic Multigrid for Elliptic Problems of Second Order, 1995',
  inputs: {
    residual: socket(UnknownsWire, 'On the fine grid.'),
    coarse: socket(LinearSystemWire, 'From Coarsen.', { needs: ['stencil'], domain: 'coarse' }),
  },
  outputs: { residual: socket(UnknownsWire, 'On the coarse grid.') },
  build(recorder, { residual, coarse }) {
    const { domain, stencil } = coarse as StencilSystem;
    checkCoarsening(residual.domain, domain);
    const args = { fine: cellsOf(residual), diagonal: own(stencil.diagonal) };
    const { result } = recorder.kernel({
      module: 'solver/multigrid',
      entry: 'gather_residual',
      over: stencil.diagonal.set,
      args,
      write: { result: 'f32' },
    });
    return { residual: onCells(domain, result) };
  },
});
