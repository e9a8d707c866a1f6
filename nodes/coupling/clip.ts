import { Code, int, own } from '../../src/data/code.ts';
import { type Data, lattice, rows, sizeOf, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { groupRows } from '../particles/bins.ts';
import { rowsIn } from '../solids/tables.ts';
import type { Pieces } from './wires.ts';

export interface Surface {
  readonly positions: Data;
  readonly corners: Data;
  /** Of each vertex. */
  readonly body: Data;
  readonly spacing: number;
}

/** Pieces in the order of their faces. Face f has those from `starts[f]` up to `starts[f + 1]`. */
export interface Clipped extends Table, Pick<Pieces, 'cell' | 'area' | 'byCell' | 'centre' | 'body'> {
  readonly face: Data;
  /** The weights of the face's corners at the centroid. */
  readonly shares: Data;
  readonly starts: Data;
  /** A vector at the vertices, at each centroid. */
  interpolate(values: Data): Data;
}

export function clip(recorder: Recorder, domain: Domain, surface: Surface): Clipped {
  const { positions, corners, spacing } = surface;
  const { dim, dx } = domain;
  const vector = vectorType(dim);
  const kernel = { module: 'coupling/clip', over: corners.set };
  const args = { domain: domain.code, positions, corners: own(corners) };
  const counts = recorder.kernel({ ...kernel, args, write: { count: 'u32' } }).count;
  const { before: starts, total } = prefixSum(recorder, counts);
  const guess = Math.ceil(rowsIn(corners) * (1.5 + spacing / dx) ** (dim - 1)) + 64;
  const room = recorder.growingRows(`pieces of ${rowsIn(corners)} faces in ${domain.description}`, guess, dim);
  const table = { rows: room, count: reserve(recorder, room, total) };
  const pieces = recorder.kernel({
    ...kernel,
    args: { ...args, starts, total: table.count },
    scatter: { face: ['u32', room], cell: [vector, room], area: [vector, room], shares: ['vec3f', room] },
  });

  const ofFaces = { module: 'coupling/vertices', over: table };
  const face = own(pieces.face);
  const interpolate = (values: Data): Data =>
    recorder.kernel({
      ...ofFaces,
      entry: 'interpolate',
      args: { face, shares: own(pieces.shares), corners, values },
      write: { result: vector },
    }).result;
  const body = recorder.kernel({
    ...ofFaces,
    entry: 'body_of',
    args: { face, corners, body: surface.body },
    write: { result: 'f32' },
  }).result;
  const byCell = listByCell(recorder, domain, table, pieces.cell);
  return { ...table, ...pieces, starts, byCell, body, centre: interpolate(positions), interpolate };
}

function listByCell(recorder: Recorder, domain: Domain, table: Table, cell: Data): Code {
  const module = 'coupling/by_cell';
  const cells = int(...domain.cells.shape.slice(0, domain.dim));
  const { key } = recorder.kernel({ module, over: table, args: { cells, cell: own(cell) }, write: { key: 'u32' } });
  const bins = groupRows(recorder, table, key, rows(sizeOf(domain.nodes), domain.dim));
  return new Code(module, { cells, ...bins }, domain.dim);
}

/** The share of each face that lies within these closed surfaces. */
export function coveredBy(recorder: Recorder, domain: Domain, surfaces: readonly Pieces[]): Data {
  const { dim, nodes, cells } = domain;
  const along = (axis: number, { byCell, area }: Pieces): Data =>
    recorder.kernel({
      module: 'coupling/cover',
      entry: 'sweep',
      over: lattice(dim, nodes.shape.with(axis, 1)),
      args: { pieces: byCell, area, axis: int(axis), length: int(cells.shape[axis]) },
      scatter: { covered: ['f32', nodes] },
    }).covered;
  const axes = [...'xyz'.slice(0, dim)];
  const vector = vectorType(dim);
  return surfaces
    .map((pieces) =>
      recorder.compute(
        vector,
        `${vector}(${axes})`,
        Object.fromEntries(axes.map((name, axis) => [name, along(axis, pieces)])),
      ),
    )
    .reduce((a, b) => recorder.compute(vector, 'a + b', { a, b }));
}
