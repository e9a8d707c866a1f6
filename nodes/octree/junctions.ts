import { type Args, own, uint } from '../../src/data/code.ts';
import { type Data, type Rows, rows } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import type { TreeRows } from './tree-rows.ts';

/** The samples of strain where levels meet: see kernels/octree/junctions.wesl. */
export interface Junctions {
  readonly stiffness: Data;
  /** The sum of each one's absolute weights. */
  readonly magnitudes: Data;
  /** E, with the same room for each junction. */
  readonly terms: Data;
  /** E^T, by the rows of the tree. */
  readonly transposed: { readonly starts: Data; readonly entries: Data };
}

/** See kernels/octree/terms.wesl. */
const TERMS = { 2: 7, 3: 12 };
const MOST_INDICES = 2 ** 23;
const FIRST_JUNCTIONS = 2 ** 14;

/** `joints` has a bit for each junction of a row, and `stencil` is what kernels/octree/junctions.wesl needs to write them. */
export function listJunctions(
  recorder: Recorder,
  domain: Domain,
  treeRows: TreeRows,
  joints: Data,
  stencil: Args,
): Junctions {
  const module = 'octree/junctions';
  const { set: over, sites, levels, finder } = treeRows;
  const { before, total } = prefixSum(
    recorder,
    recorder.compute('u32', 'countOneBits(joints)', { joints }),
    over.count,
  );
  const room = recorder.growingRows(`junctions of ${domain.description}`, FIRST_JUNCTIONS, domain.dim);
  const set = { ...room, count: reserve(recorder, room, total) };
  const { samples } = recorder.kernel({
    module,
    entry: 'list',
    over,
    args: { joints: own(joints), before, room: uint(set.capacity) },
    scatter: { samples: ['u32', set] },
  });
  if (Math.max(set.capacity, over.capacity) > MOST_INDICES)
    throw new InputError(`a tree has at most ${MOST_INDICES} sites, and as many junctions. Lower the resolution.`);
  const slots = ['u32', rows(TERMS[domain.dim] * set.capacity)] as const;
  const { terms, stiffness, magnitudes } = recorder.kernel({
    module,
    entry: 'write_terms',
    over: set,
    args: { ...stencil, samples: own(samples), sites, levels, rows: finder },
    write: { stiffness: 'f32', magnitudes: 'f32' },
    scatter: { terms: slots },
  });
  return { stiffness, magnitudes, terms, transposed: transpose(recorder, terms, set, over) };
}

function transpose(recorder: Recorder, terms: Data, junctions: Rows, treeRows: Rows): Junctions['transposed'] {
  const module = 'octree/transpose';
  const slots = ['u32', terms.set] as const;
  const { counts, places } = recorder.kernel({
    module,
    entry: 'count',
    over: junctions,
    args: { terms },
    atomic: { counts: recorder.zeros('u32', treeRows) },
    scatter: { places: slots },
  });
  const starts = prefixSum(recorder, counts, treeRows.count).before;
  const args = { terms, starts, places };
  const { unranked } = recorder.kernel({ module, entry: 'place', over: junctions, args, scatter: { unranked: slots } });
  const rank = { module, entry: 'rank', over: treeRows, args: { terms, starts } };
  return { starts, entries: recorder.kernel({ ...rank, scatter: { entries: unranked } }).entries };
}
