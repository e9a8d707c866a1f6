import { int } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { OCTREE_PAPERS } from './papers.ts';
import { coarseLevels, nodesOfLevel, TreeFieldWire, treeInput } from './tree.ts';

export default defineNode({
  type: 'grid-to-tree',
  label: 'Grid to Tree',
  keywords: 'octree restrict adaptive',
  help: 'A velocity on the faces of a tree. The finest faces are copied, and coarser ones are averaged level by level.',
  equation: String.raw`u_c = \text{mean}_\text{children} \left( \tfrac{1}{4} u_{i-1} + \tfrac{1}{2} u_i + \tfrac{1}{4} u_{i+1} \right)`,
  citation: OCTREE_PAPERS,
  inputs: { velocity: velocityInput('After the forces, and extrapolated two cells into the air.'), tree: treeInput },
  params: {
    rule: structural.choice(
      ['average', 'point'],
      "A coarse face takes the average about it, or the value at its centre by cubics, which suits a formula's.",
    ),
  },
  outputs: { velocity: socket(TreeFieldWire, 'For Tree Viscosity Assemble.') },
  build(recorder, { velocity, tree, rule }) {
    const { domain, values } = velocity;
    const coarse: Data[] = [];
    for (const level of coarseLevels(tree.depth)) {
      const how =
        rule === 'average'
          ? { entry: 'restrict_level', args: { below: coarse.at(-1) ?? values } }
          : { entry: 'sample_centres', args: { finest: values, tree: tree.code, level: int(level) } };
      const kernel = { module: 'octree/to_tree', over: nodesOfLevel(domain, level), ...how };
      coarse.push(recorder.kernel({ ...kernel, write: { values: values.type } }).values);
    }
    return { velocity: { kind: 'TreeField' as const, domain, tree, finest: velocity, coarse } };
  },
});
