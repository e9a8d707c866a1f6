import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening, entriesOf, type StencilSystem } from './stencil-system.ts';
import { cellsOf, onCells, systemInput } from './vectors.ts';

export default defineNode({
  type: 'prolong',
  label: 'Prolong',
  help: "Adds each coarse cell's correction to its fine cells: the transpose of Restrict.",
  equation: String.raw`x \leftarrow x + P e_c`,
  citation: 'Braess, Towards Algebraic Multigrid for Elliptic Problems of Second Order, 1995',
  inputs: {
    system: systemInput('stencil'),
    x: socket(UnknownsWire, 'The guess on the fine grid.'),
    correction: socket(UnknownsWire, 'On the coarse grid.', { domain: 'coarse' }),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { system, x, correction }) {
    const { domain, stencil } = system as StencilSystem;
    checkCoarsening(domain, correction.domain);
    const args = { coarse: cellsOf(correction), diagonal: own(stencil.diagonal) };
    return {
      x: onCells(
        domain,
        recorder.kernel({
          module: 'solver/multigrid',
          entry: 'prolong',
          over: stencil.diagonal.set,
          args,
          write: { x: entriesOf(stencil, x) },
        }).x,
      ),
    };
  },
});
