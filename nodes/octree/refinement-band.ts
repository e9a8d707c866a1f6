import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { query } from '../shapes/shape.ts';
import { OCTREE_PAPERS } from './papers.ts';

/** In cells. Any nearer, and a surface would cut the volumes where levels meet. */
const LEAST_WIDTH = 1.5;

export default defineNode({
  type: 'refinement-band',
  label: 'Refinement Band',
  keywords: 'octree quadtree adaptive mask',
  help: "The cells that a tree must keep fine: those whose centres are no deeper than a band from air, solids and the domain's sides.",
  citation: OCTREE_PAPERS,
  inputs: {
    grid: socket([DomainWire, FaceFieldWire], 'The domain, or a velocity on it.'),
    liquid: optional(LevelSetWire, 'A distance for three cells. Unwired, the domain is full.'),
    collider: optional(ColliderWire, 'The solids.'),
    keep: optional(CellFieldWire, 'Above zero in further cells to keep fine, such as where the viscosity jumps.'),
  },
  params: { width: live.number(2, 'In cells.', { min: LEAST_WIDTH, max: 16 }) },
  outputs: { mask: socket(CellFieldWire, '1 where cells stay fine, and 0 where they may merge.', { unit: '1' }) },
  build(recorder, { grid: { domain }, liquid, collider, keep, width }) {
    domain.refusePeriodic();
    if (keep && keep.values.type !== 'f32')
      throw new InputError('input "keep" holds several numbers in each cell. Wire a field of single numbers.');
    const { mask } = recorder.kernel({
      module: 'octree/band',
      over: domain.cells,
      args: {
        domain: domain.code,
        liquid: liquid?.values,
        collider: query(collider),
        keep: keep?.values,
        width: width.value,
        least: LEAST_WIDTH,
      },
      write: { mask: 'f32' },
    });
    return { mask: fieldOf('CellField', domain, mask, '1') };
  },
});
