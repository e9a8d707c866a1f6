import type { Snapshot } from '../../eval/run/snapshot.ts';
import type { Graph } from '../../graph/schema.ts';
import { checksumOf } from './checksum.ts';
import { withUsedFiles } from './files.ts';
import type { Edit, Experiment } from './format.ts';
import { changesBetween } from './patch.ts';
import type { Trail } from './trail.ts';

export interface Ending extends Pick<Snapshot, 'frame' | 'steps'> {
  readonly adapter: string;
  /** The state as that frame left it, before any edit there. */
  readonly snapshot?: Snapshot;
}

export async function experimentOf(trail: Trail, { frame, steps, adapter, snapshot }: Ending): Promise<Experiment> {
  // Until the run has begun, an edit only changes what it starts from.
  const begun = trail.findIndex((mark) => mark.frame > 0 || mark.stir);
  const [first, ...marks] = trail.slice((begun < 0 ? trail.length : begun) - 1);
  const bare = await withUsedFiles([first, ...marks].map(({ graph }) => graph));
  const [edits, graphs]: [Edit[], Graph[]] = [[], [bare[0]]];
  for (const [index, { frame, steps, stir }] of marks.entries()) {
    const changes = changesBetween(bare[index], bare[index + 1]);
    const made = [...(changes.length ? [{ frame, steps, changes }] : []), ...(stir ? [{ frame, steps, stir }] : [])];
    edits.push(...made);
    graphs.push(...made.map(() => bare[index + 1]));
  }
  return { adapter, frames: frame, steps, checksum: snapshot && (await checksumOf(snapshot)), edits, graphs };
}
