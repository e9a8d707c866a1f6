import { Code } from '../../src/data/code.ts';
import { defineNode, structural } from '../../src/eval/node.ts';
import { assembleOnTree, treeAssemblyInputs, treeAssemblyOutputs, treeAssemblyParams } from './assembly.ts';
import { OCTREE_PAPERS } from './papers.ts';

export default defineNode({
  type: 'tree-viscosity-assemble',
  label: 'Tree Viscosity Assemble',
  keywords: 'octree quadtree adaptive honey goldade',
  help: 'One backward Euler step of viscosity on a graded tree. Where levels meet, the unknowns are the fine faces. Weights are true volumes.',
  equation: String.raw`(\rho W_u + \Delta t \, E^T K E) \, u = \rho W_u u^*`,
  citation: OCTREE_PAPERS,
  adds: ['treeStrain', 'fineFaces', 'diagonal', 'rowSums'],
  inputs: treeAssemblyInputs,
  params: {
    ...treeAssemblyParams,
    gradients: structural.choice(
      ['enhanced', 'sloped'],
      'In 3D, where levels meet. Sloped ones see strain in a rotation, and are here to compare with.',
    ),
  },
  outputs: treeAssemblyOutputs,
  build(recorder, { gradients, ...values }) {
    const { tree, domain } = values.velocity;
    const enhanced = gradients === 'enhanced' && domain.dim === 3;
    const assembled = assembleOnTree(recorder, values, new Code('octree/fine_faces', { tree: tree.code, enhanced }));
    return { ...assembled, system: { ...assembled.system, fineFaces: true } };
  },
});
