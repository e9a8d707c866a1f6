import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { checkCoarsening } from '../solver/stencil-system.ts';
import { systemInput } from '../solver/vectors.ts';
import { facesOf, onFaces, type StrainSystem } from './strain-system.ts';

export default defineNode({
  type: 'viscous-prolong',
  label: 'Viscous Prolong',
  keywords: 'multigrid',
  help: 'Adds a coarse correction on faces, interpolated multilinearly: the transpose of Viscous Restrict.',
  equation: String.raw`x \leftarrow x + P e_c`,
  inputs: {
    system: systemInput('strain'),
    x: optional(UnknownsWire, 'The guess on the fine grid. Unwired, it is zero.'),
    correction: socket(UnknownsWire, 'On the coarse grid.', { domain: 'coarse' }),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { system, x, correction }) {
    const { domain, strain } = system as StrainSystem;
    checkCoarsening(domain, correction.domain);
    const corrected = recorder.kernel({
      module: 'viscous/multigrid',
      entry: 'prolong',
      over: strain.mass.set,
      args: { coarse: facesOf(correction), mass: own(strain.mass), has_guess: x !== undefined },
      write: { x: x ? facesOf(x, strain.mass) : strain.mass.type },
    });
    return { x: onFaces(domain, corrected.x) };
  },
});
