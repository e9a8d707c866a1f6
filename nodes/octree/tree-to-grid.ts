import { type Args, int } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { OCTREE_PAPERS } from './papers.ts';
import { coarseLevels, nodesOfLevel } from './tree.ts';
import { rowsOf, strainOf, treeSystemInput } from './tree-system.ts';
import { solvedVelocity, writeBack } from './write-back.ts';

export default defineNode({
  type: 'tree-to-grid',
  label: 'Tree to Grid',
  keywords: 'octree interpolate adaptive apply',
  help: 'Replaces the velocity with the one solved on the tree. Finest faces are copied, and the rest are interpolated, exactly for a linear flow.',
  equation: String.raw`u = I (\hat u^* + \delta)`,
  citation: OCTREE_PAPERS,
  inputs: {
    velocity: velocityInput('The same as for Grid to Tree.'),
    system: treeSystemInput('From Tree Viscosity Assemble.', 'fineFaces'),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: { velocity: solvedVelocity },
  build(recorder, { velocity, system, solution }) {
    const strain = strainOf(system);
    const { tree, rows, start } = strain;
    const solved = recorder.compute(start.type, 'start + change', { start, change: rowsOf(solution, strain) });
    const pass = (entry: string, level: number, args: Args): Data =>
      recorder.kernel({
        module: 'octree/to_grid',
        entry,
        over: nodesOfLevel(tree.domain, level),
        args: { ...args, tree: tree.code, level: int(level) },
        write: { values: start.type },
      }).values;
    const gathered: Data[] = [];
    for (const level of coarseLevels(tree.depth))
      gathered.push(pass('gather_level', level, { solved, rows: rows.finder, below: gathered.at(-1) }));
    const above = gathered.reduceRight<Data | undefined>(
      (above, gathered, below) => (above ? pass('fill_level', below + 1, { above, gathered }) : gathered),
      undefined,
    );
    return { velocity: writeBack(recorder, velocity, strain, { solved, above }) };
  },
});
