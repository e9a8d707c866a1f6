import { own } from '../../src/data/code.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening } from '../solver/stencil-system.ts';
import { facesOf, onFaces, type StrainSystem } from './strain-system.ts';

export default defineNode({
  type: 'viscous-restrict',
  label: 'Viscous Restrict',
  keywords: 'multigrid',
  help: 'Sums a residual on faces into the coarse faces, keeping its force and its torque.',
  equation: 'r_c = P^T r',
  inputs: {
    residual: socket(UnknownsWire, 'On the fine grid.'),
    coarse: socket(LinearSystemWire, 'From Viscous Coarsen.', { needs: ['strain'], domain: 'coarse' }),
  },
  outputs: { residual: socket(UnknownsWire, 'On the coarse grid.') },
  build(recorder, { residual, coarse }) {
    const { domain, strain } = coarse as StrainSystem;
    checkCoarsening(residual.domain, domain);
    const { result } = recorder.kernel({
      module: 'viscous/multigrid',
      entry: 'gather_residual',
      over: strain.mass.set,
      args: { fine: facesOf(residual), mass: own(strain.mass) },
      write: { result: strain.mass.type },
    });
    return { residual: onFaces(domain, result) };
  },
});
