import { Code } from '../../src/data/code.ts';
import { defineNode } from '../../src/eval/node.ts';
import { assembleOnTree, treeAssemblyInputs, treeAssemblyOutputs, treeAssemblyParams } from './assembly.ts';
import { QUADTREE_PAPER } from './papers.ts';
import { requireQuadtree } from './tree.ts';

export default defineNode({
  type: 'coarse-face-assemble',
  label: 'Coarse-Face Assemble',
  keywords: 'quadtree adaptive viscosity wang',
  help: 'One backward Euler step of viscosity on a quadtree. Where levels meet, the one unknown is the coarse face, so the small cells there see strain in a rotation.',
  equation: String.raw`(\rho W_{\hat u} + \Delta t \, E^T K E) \, \hat u = \rho W_{\hat u} H u^*`,
  citation: QUADTREE_PAPER,
  adds: ['treeStrain', 'coarseFaces', 'diagonal', 'rowSums'],
  inputs: treeAssemblyInputs,
  params: treeAssemblyParams,
  outputs: treeAssemblyOutputs,
  build(recorder, values) {
    const { tree, domain } = values.velocity;
    requireQuadtree(tree);
    const layout = new Code('octree/coarse_faces', { tree: tree.code, domain: domain.code });
    const assembled = assembleOnTree(recorder, values, layout);
    return { ...assembled, system: { ...assembled.system, coarseFaces: true } };
  },
});
