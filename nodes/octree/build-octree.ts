import { int } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import { CellFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { maskOf } from '../regions/mask.ts';
import { OCTREE_PAPERS } from './papers.ts';
import { cellsOfLevel, coarseLevels, showTree, TreeWire, treeCode } from './tree.ts';

const module = 'octree/build';

/** The level of the leaf at each cell of level 1. */
function mergeLevels(recorder: Recorder, domain: Domain, mask: Data, depth: number, corners: boolean): Data {
  let levels = recorder.zeros('i32', cellsOfLevel(domain, 1), mask);
  let below: Data | undefined;
  for (const level of coarseLevels(depth)) {
    const { merged } = recorder.kernel({
      module,
      entry: below ? 'merge' : 'merge_finest',
      over: cellsOfLevel(domain, level),
      args: { domain: domain.code, ...(below ? { below, corners, level: int(level) } : { mask }) },
      write: { merged: 'u32' },
    });
    const args = { merged, level: int(level) };
    levels = recorder.kernel({ module, entry: 'raise', over: levels.set, args, write: { levels } }).levels;
    below = merged;
  }
  return levels;
}

function splitLeaves(recorder: Recorder, coarse: Domain, before: Data, splits: number): [Domain, Data] {
  if (!splits) return [coarse, before];
  const shape = coarse.cells.shape.map((count) => count * 2 ** splits);
  const domain = new Domain(coarse.dim, shape, coarse.dx / 2 ** splits, coarse.origin, coarse.boundaries);
  const kernel = { module, entry: 'split', over: cellsOfLevel(domain, 1), args: { before, splits: int(splits) } };
  return [domain, recorder.kernel({ ...kernel, write: { levels: 'i32' } }).levels];
}

export default defineNode({
  type: 'build-octree',
  label: 'Build Octree',
  keywords: 'quadtree adaptive tree refinement',
  help: 'The coarsest graded octree, or quadtree in 2D, that keeps the masked cells fine. Neighbouring leaves differ by one level at most.',
  citation: OCTREE_PAPERS,
  inputs: {
    mask: socket(CellFieldWire, 'Above zero in the cells that must stay fine, as from Refinement Band.'),
    liquid: optional(LevelSetWire, 'Only for output "leaves", which then leaves out the air.'),
  },
  params: {
    levels: structural.int(4, 'The largest leaf is 2^(levels - 1) cells wide. With 1, it is the regular grid.', {
      min: 1,
      max: 6,
    }),
    grading: structural.choice(['faces', 'corners'], "What neighbours share. Wang's layout needs corners."),
    splits: structural.int(
      0,
      'Then splits every leaf this often, for a tree on a finer grid, as a refinement study needs.',
      { min: 0, max: 4 },
    ),
  },
  outputs: {
    tree: socket(TreeWire, 'For Grid to Tree or Coarse-Face Average.'),
    level: socket(CellFieldWire, "Of each cell's leaf, from 0 for the finest.", { unit: '1' }),
    leaves: socket(CellFieldWire, 'For a View\'s "labels": a colour for each level, and a line round each leaf.', {
      unit: '1',
    }),
  },
  build(recorder, { mask, liquid, levels: depth, grading, splits }) {
    mask.domain.refusePeriodic();
    const merged = mergeLevels(recorder, mask.domain, maskOf(mask), depth, grading === 'corners');
    const [domain, levels] = splitLeaves(recorder, mask.domain, merged, splits);
    const code = treeCode(domain, levels);
    const shown = showTree(recorder, domain, 'show_leaf', code, splits ? undefined : liquid?.values);
    const leaves = { ...shown, isLabels: true };
    return {
      tree: { kind: 'Tree' as const, domain, depth, grading, code, leaves },
      level: showTree(recorder, domain, 'show_level', code),
      leaves,
    };
  },
});
