import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { pointsOf } from '../rigid/bodies.ts';
import { positionsOf } from '../solids/body.ts';
import type { Solids } from '../solids/sockets.ts';
import { stackedTables } from '../solids/tables.ts';

/** The triangles or segments of all solids: see kernels/partitioned/facets.wesl. */
export type Facets = Record<'places' | 'corners' | 'body', Data>;

export function facetsOf(recorder: Recorder, { elastic, rigid }: Solids): Facets {
  const describe = (corners: Data, args: Record<string, Data>): Facets => ({
    corners,
    ...recorder.kernel({
      module: 'partitioned/facets',
      over: corners.set,
      args: { ...args, corners: own(corners) },
      write: { places: 'mat3x3f', body: 'f32' },
    }),
  });
  const poses = [elastic?.vertices.displacement, rigid?.bodies.centre, rigid?.bodies.orientation];
  return recorder.shared(
    'interface facets',
    poses.flatMap((pose) => pose ?? []),
    () =>
      [
        elastic &&
          describe(elastic.surface.corners, {
            positions: positionsOf(recorder, elastic),
            radius: elastic.vertices.radius,
          }),
        rigid && describe(rigid.surface.corners, { positions: pointsOf(recorder, rigid), owner: rigid.points.body }),
      ]
        .flatMap((facets) => facets ?? [])
        .reduce((first, second) => stackedTables(recorder, first, second, {})),
  );
}
