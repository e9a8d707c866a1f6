import type { Data } from '../../src/data/data.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { uploadRows } from '../solids/tables.ts';

/** Each body's first vertex, and last the number of all. A body's vertices lie together. */
export function bodyStarts(recorder: Recorder, mesh: SolidMesh): Data {
  const sizes = mesh.topology.map(({ vertices }) => vertices);
  const starts = recorder.host.task(`starts of ${sizes}`, () => {
    let next = 0;
    return Uint32Array.from([0, ...sizes], (size) => {
      next += size;
      return next;
    });
  });
  return uploadRows(recorder, mesh.dim, 'u32', starts);
}
