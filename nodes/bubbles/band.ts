// The liquid near bubbles, with its rows of the matrix copied into a table of their own.
import { own, uint } from '../../src/data/code.ts';
import type { Data, IndexSet } from '../../src/data/data.ts';
import type { Stencil } from '../../src/data/operators.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { bubbleRowsTimes, type Parts, type Wetted } from './bubble-system.ts';

/** It has a rim one cell thick, which is never relaxed, but whose residual the relaxed cells change. */
export interface Band {
  /** 1 over the diagonal, and 0 on the rim. */
  readonly inverse: Data;
  gather(cells: Data): Data;
  /** The liquid's entries of `cells`, with those of the band replaced. Either set may be the liquid's or the cycle's. */
  overlay(band: Data, cells: Data, onto: IndexSet): Data;
  /** rhs - A x, where x is zero outside the band. */
  residual(rhs: Parts, x: Parts): Parts;
  readonly table: Table;
}

const module = 'bubbles/band';

/** `cycled` is any array on the set that the V-cycle runs on. */
export function bandOf(
  recorder: Recorder,
  { links, diagonal }: Stencil,
  faces: Wetted,
  width: number,
  cycled: Data,
): Band {
  const over = diagonal.set;
  const dim = over.dim as number;
  let { reach } = recorder.kernel({
    module,
    entry: 'start',
    over,
    args: { first: faces.first, width: uint(width) },
    write: { reach: 'u32' },
  });
  for (let layer = 0; layer < width; layer++)
    ({ reach } = recorder.kernel({
      module,
      entry: 'widen',
      over,
      args: { given: reach, links },
      write: { reach: 'u32' },
    }));
  const flags = recorder.compute('u32', 'u32(reach != 0u)', { reach });
  const { before: slots, total } = prefixSum(recorder, flags);
  const rows = recorder.growingRows('band', faces.rows.capacity * (width + 1), over.dim);
  const table = { rows, count: reserve(recorder, rows, total) };
  const sides = `array<f32, ${2 * dim}>` as const;
  const {
    source: row,
    cycled_source: cycledRow,
    places,
    inverse,
    diagonal: bandDiagonal,
  } = recorder.kernel({
    module,
    entry: 'copy_row',
    over,
    args: { given: reach, slots, cycled, given_diagonal: own(diagonal), room: uint(rows.capacity) },
    write: { places: 'u32' },
    scatter: {
      source: ['u32', rows],
      cycled_source: ['u32', rows],
      diagonal: ['f32', rows],
      inverse: ['f32', rows],
    },
  });
  const matrix = recorder.kernel({
    module,
    entry: 'copy_links',
    over,
    args: { given: reach, slots, links, room: uint(rows.capacity) },
    scatter: { neighbours: [sides, rows], weights: [sides, rows] },
  });
  const inBand = { module, over: table };
  const { first, end } = recorder.kernel({
    ...inBand,
    entry: 'find_faces',
    args: { source: own(row), firsts: faces.first, count: faces.count },
    write: { first: 'u32', end: 'u32' },
  });
  const { slot } = recorder.kernel({
    module,
    entry: 'find_slot',
    over: faces,
    args: { source: own(faces.cell), slots },
    write: { slot: 'u32' },
  });
  const args = {
    neighbours: own(matrix.neighbours),
    weights: own(matrix.weights),
    diagonal: own(bandDiagonal),
    first: own(first),
    end: own(end),
    face_weight: faces.weight,
    face_bubble: faces.bubble,
  };
  return {
    table,
    inverse,
    gather: (cells) =>
      recorder.kernel({
        ...inBand,
        entry: 'gather',
        args: { source: own(cells.set === over ? row : cycledRow), cells },
        write: { value: 'f32' },
      }).value,
    overlay: (band, cells, onto) =>
      recorder.kernel({ module, entry: 'overlay', over: onto, args: { band, cells, places }, write: { value: 'f32' } })
        .value,
    residual: (rhs, x) => ({
      cells: recorder.kernel({
        ...inBand,
        entry: 'residual',
        args: { ...args, ...x, rhs: own(rhs.cells) },
        write: { result: 'f32' },
      }).result,
      bubbles: recorder.compute('f32', 'rhs - product', {
        rhs: rhs.bubbles,
        product: bubbleRowsTimes(recorder, { ...faces, cell: slot }, x),
      }),
    }),
  };
}
