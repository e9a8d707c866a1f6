import { type Args, own, uint } from '../../src/data/code.ts';
import { type Data, rows, SINGLE } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { identityOf } from '../../src/eval/record/host.ts';
import { loop } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm } from '../../src/eval/record/reports.ts';
import { uploadRows } from '../solids/tables.ts';
import { bandOrder } from './band-order.ts';

const module = 'monolith/banded';
/** Of the band: 128 MB. */
const MOST_ENTRIES = 2 ** 25;

/** L by a banded LDLT factorisation of the stiffness, a column a pass. `tangent` is the elements' projected one. */
export function bandedFactor(recorder: Recorder, mesh: SolidMesh, tangent: Data): Factor {
  const { dim, topology, incidence, elements } = mesh;
  const { rest, span } = mesh.vertices;
  const key = `band order ${topology.map(({ corners }) => identityOf(corners))}`;
  const order = recorder.host.task(key, () => bandOrder(topology));
  const [size, width] = [dim * order.ranks.length, dim * (order.reach + 1)];
  if (size * width > MOST_ENTRIES)
    throw new InputError(
      `the band of ${order.ranks.length} vertices would have ${size * width} entries, and ${MOST_ENTRIES} are allowed. Set the method to "element", or use a coarser mesh.`,
    );
  const [ranks, vertices] = [order.ranks, order.vertices].map((list) => uploadRows(recorder, dim, 'u32', list));
  const shape = { size: uint(size), width: uint(width) };
  const stale = alarm(recorder, 'error', 'the mesh that is running is not the one that was ordered. Reset the run.');
  const { band, diagonal } = recorder.kernel({
    module,
    entry: 'assemble',
    over: rows(size, dim),
    args: {
      ...shape,
      ranks,
      vertices,
      span,
      incidence,
      corners: elements.corners,
      inverse: elements.inverse,
      tangent,
      stale,
    },
    scatter: { band: recorder.zeros('f32', rows(size * width, dim), tangent) },
    write: { diagonal: 'f32' },
  });
  const { last } = loop(recorder, {
    first: band,
    maxPasses: recorder.upload('f32', SINGLE, [size - 1]),
    body: (before, column) => ({
      next: recorder.kernel({
        module,
        entry: 'eliminate',
        over: rows(width * width, dim),
        args: { ...shape, diagonal, column },
        scatter: { band: before },
      }).band,
    }),
  });
  const { scales } = recorder.kernel({
    module,
    entry: 'scale',
    over: diagonal.set,
    args: { ...shape, band: last, diagonal },
    write: { scales: 'f32' },
  });
  const product = (entry: string, args: Args): Data =>
    recorder.kernel({
      module,
      entry,
      over: rest.set,
      args: { ...shape, band: last, scales, ...args },
      write: { result: rest.type },
    }).result;
  return {
    block: 'vertices',
    multiply: (columns) => product('multiply', { columns, rank: own(ranks) }),
    transposed: (motion) => product('transposed', { motion, vertices }),
    diagonal: (weights) => product('transposed', { weights, vertices }),
  };
}
