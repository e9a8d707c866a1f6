import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { QUADTREE_PAPER } from './papers.ts';
import { rowsOf, strainOf, treeSystemInput } from './tree-system.ts';
import { solvedVelocity, writeBack } from './write-back.ts';

export default defineNode({
  type: 'distribute-tree-force',
  label: 'Distribute Tree Force',
  keywords: 'quadtree adaptive apply wang',
  help: 'Adds the change that was solved on a quadtree to the velocity, as FLIP does. It keeps momentum, and leaves fine detail within coarse cells undamped.',
  equation: String.raw`u = u^* + P (\hat u - H u^*)`,
  citation: QUADTREE_PAPER,
  inputs: {
    velocity: velocityInput('The same as for Coarse-Face Average.'),
    system: treeSystemInput('From Coarse-Face Assemble.', 'coarseFaces'),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: { velocity: solvedVelocity },
  build(recorder, { velocity, system, solution }) {
    const strain = strainOf(system);
    const source = { change: rowsOf(solution, strain), start: strain.shell.viscousFaces.start };
    return { velocity: writeBack(recorder, velocity, strain, source) };
  },
});
