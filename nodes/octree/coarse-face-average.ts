import { int } from '../../src/data/code.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { QUADTREE_PAPER } from './papers.ts';
import { coarseLevels, nodesOfLevel, requireQuadtree, TreeFieldWire, treeInput } from './tree.ts';

export default defineNode({
  type: 'coarse-face-average',
  label: 'Coarse-Face Average',
  keywords: 'quadtree restrict adaptive wang',
  help: 'A velocity on the faces of a quadtree, with the same momentum. It is the transpose of Distribute Tree Force.',
  equation: String.raw`\hat u = H u, \quad H = W_{\hat u}^{-1} P^T W_u`,
  citation: QUADTREE_PAPER,
  inputs: { velocity: velocityInput('After the forces, and extrapolated two cells into the air.'), tree: treeInput },
  outputs: { velocity: socket(TreeFieldWire, 'For Coarse-Face Assemble.') },
  build(recorder, { velocity, tree }) {
    requireQuadtree(tree);
    const { domain, values } = velocity;
    const coarse = coarseLevels(tree.depth).map(
      (level) =>
        recorder.kernel({
          module: 'octree/to_tree',
          entry: 'average_level',
          over: nodesOfLevel(domain, level),
          args: { finest: values, tree: tree.code, level: int(level) },
          write: { values: values.type },
        }).values,
    );
    return { velocity: { kind: 'TreeField' as const, domain, tree, finest: velocity, coarse } };
  },
});
