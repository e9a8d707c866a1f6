import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { coarsenWithCore } from './shell.ts';
import { strainOf, treeSystemInput } from './tree-system.ts';

export default defineNode({
  type: 'tree-coarsen',
  label: 'Tree Coarsen',
  keywords: 'multigrid octree',
  help: "A tree's viscous system on the regular grid of its second level, where the regular V-cycle takes over.",
  equation: String.raw`m_c = P^T m, \quad k_c = Q^T k`,
  adds: ['strain', 'diagonal', 'rowSums'],
  inputs: { system: treeSystemInput('From Tree Viscosity Assemble or Coarse-Face Assemble.') },
  outputs: { system: socket(LinearSystemWire, 'With a zero right-hand side.') },
  build(recorder, { system }) {
    const { shell, core } = strainOf(system);
    return { system: coarsenWithCore(recorder, shell, core) };
  },
});
