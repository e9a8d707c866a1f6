import { own } from '../../src/data/code.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening, type StencilSystem } from '../solver/stencil-system.ts';
import { onCells, systemInput } from '../solver/vectors.ts';
import { boxDomain, COARSE_MODULE as module, summedArgs } from './coarse.ts';
import { type CoupledSystem, vectorOf } from './coupled.ts';

export default defineNode({
  type: 'iq-restrict',
  label: 'IQ Restrict',
  keywords: 'multigrid mpm coupled',
  help: "Sums all of the coupled system's residuals in each coarse cell.",
  equation: 'r_c = P^T r',
  inputs: {
    system: systemInput('coupled'),
    residual: socket(UnknownsWire, 'Of that system.'),
    coarse: socket(LinearSystemWire, 'From IQ Coarsen.', { needs: ['stencil'] }),
  },
  outputs: { residual: socket(UnknownsWire, 'On the coarse grid.') },
  build(recorder, { system, residual, coarse }) {
    const { coupled } = system as CoupledSystem;
    const { domain, stencil } = coarse as StencilSystem;
    checkCoarsening(boxDomain(coupled), domain);
    const { result } = recorder.kernel({
      module,
      entry: 'gather_residual',
      over: stencil.diagonal.set,
      args: { ...summedArgs(coupled, vectorOf(system, residual)), diagonal: own(stencil.diagonal) },
      write: { result: 'f32' },
    });
    return { residual: onCells(domain, result) };
  },
});
