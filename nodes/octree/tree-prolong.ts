import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening } from '../solver/stencil-system.ts';
import { facesOf } from '../viscous/strain-system.ts';
import { onTree, rowsOf, strainOf, treeSystemInput } from './tree-system.ts';

export default defineNode({
  type: 'tree-prolong',
  label: 'Tree Prolong',
  keywords: 'multigrid octree',
  help: "Adds a correction from the regular grid of a tree's second level to the tree's faces: the transpose of Tree Restrict.",
  equation: String.raw`x \leftarrow x + P e_c`,
  inputs: {
    system: treeSystemInput('The system on the tree.'),
    x: socket(UnknownsWire, 'The guess on the tree.'),
    correction: socket(UnknownsWire, 'On the coarse grid.', { domain: 'coarse' }),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { system, x, correction }) {
    const strain = strainOf(system);
    const { tree, rows, mass } = strain;
    checkCoarsening(tree.domain, correction.domain);
    const corrected = recorder.kernel({
      module: 'octree/multigrid',
      entry: 'prolong',
      over: rows.set,
      args: { coarse: facesOf(correction), mass: own(mass), sites: own(rows.sites), levels: own(rows.levels) },
      write: { x: rowsOf(x, strain) },
    });
    return { x: onTree(tree.domain, corrected.x) };
  },
});
