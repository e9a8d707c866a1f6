import { floats, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, type Dim, type ElementType, rows, sizeOf } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export const rowsIn = ({ set }: Data): number => sizeOf(set);

/** Planes from the CPU, as rows. They must outlast the trace, as a host task's results do. */
export function uploadRows(recorder: Recorder, dim: Dim, type: ElementType, planes: ArrayLike<number>): Data {
  return recorder.upload(type, rows(planes.length / componentsOf(type), dim), planes);
}

/** The rows of `first`, then those of `second` with `shift` added to their components. */
export function stacked(recorder: Recorder, first: Data, second: Data, shift?: readonly number[]): Data {
  const { type, set } = first;
  return recorder.kernel({
    module: 'solids/stack',
    over: rows(rowsIn(first) + rowsIn(second), set.dim),
    args: {
      first,
      second,
      split: uint(rowsIn(first)),
      shift: shift && (type === 'u32' ? uint(shift[0]) : floats(...shift)),
    },
    write: { result: type },
  }).result;
}

export function stackedTables<Column extends string>(
  recorder: Recorder,
  first: Readonly<Record<Column, Data>>,
  second: Readonly<Record<Column, Data>>,
  shifts: Partial<Record<Column, readonly number[]>>,
): Record<Column, Data> {
  const columns = (Object.keys(first) as Column[]).map((name) => [
    name,
    stacked(recorder, first[name], second[name], shifts[name]),
  ]);
  return Object.fromEntries(columns);
}
