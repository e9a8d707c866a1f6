import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { type CoupledSystem, coupledInput } from './coupled.ts';

export default defineNode({
  type: 'coupled-blocks',
  label: 'Coupled Blocks',
  keywords: 'cut-cell preconditioner',
  help: 'The two simpler systems within a coupled one: the pressure, to which the solids give way cell by cell, and the solids alone.',
  equation: String.raw`B + \text{diag}(F^T Z_1^{-1} F)`,
  inputs: { system: coupledInput },
  outputs: {
    pressure: socket(LinearSystemWire, 'A Poisson system, for Multigrid or Jacobi.'),
    solid: socket(LinearSystemWire, 'For Jacobi. It is empty if only rigid bodies were eliminated.'),
  },
  build(recorder, { system }) {
    const { equations, yielding, rest } = system as CoupledSystem;
    const { domain, stencil } = equations.fluid;
    const [diagonal, leak] = [stencil.diagonal, stencil.leak].map((a) =>
      recorder.compute('f32', 'a + yielding', { a, yielding }),
    );
    return { pressure: stencilSystem(recorder, domain, { ...stencil, diagonal, leak }, equations.b), solid: rest };
  },
});
