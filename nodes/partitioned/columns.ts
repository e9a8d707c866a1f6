import { own, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, rows, sizeOf } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Columns, Part } from './wires.ts';

const module = 'partitioned/columns';
/** The entries that one thread sums of a product. */
const CHUNK = 128;

export function partsOf({ blocks }: Unknowns): { parts: Part[]; length: number } {
  let length = 0;
  const parts = Object.entries(blocks).map(([name, { type, set }]) => {
    if (set.kind !== 'rows')
      throw new InputError(`its block "${name}" lies on a grid. Wire unknowns on vertices, bodies or particles.`);
    const start = length;
    length += sizeOf(set) * componentsOf(type);
    return { name, type, set, start };
  });
  return { parts, length };
}

export function checkSameParts(given: readonly Part[], wanted: readonly Part[]): void {
  const [a, b] = [given, wanted].map((parts) =>
    parts.map(({ name, type, set }) => `${set.capacity} ${name} (${type})`).join(' and '),
  );
  if (a !== b)
    throw new InputError(`one vector has ${a}, and another ${b}. Both boxes must work on the same solids' unknowns.`);
}

/** `columns`, with a vector in the place of the coming call. */
export function withColumn(recorder: Recorder, shape: Columns, columns: Data, vector: Unknowns): Data {
  checkSameParts(partsOf(vector).parts, shape.parts);
  return shape.parts.reduce((before, { name, type, set, start }) => {
    const args = {
      block: own(vector.blocks[name]),
      components: uint(componentsOf(type)),
      start: uint(start),
      length: uint(shape.length),
      capacity: uint(shape.capacity),
      calls: shape.calls,
    };
    return recorder.kernel({ module, entry: 'record', over: set, args, scatter: { columns: before } }).columns;
  }, columns);
}

export function unflattened(recorder: Recorder, parts: readonly Part[], flat: Data): Unknowns {
  const blocks = parts.map(({ name, type, set, start }) => {
    const width = componentsOf(type);
    const entries = Array.from({ length: width }, (_, at) => `args::flat(args::start() + ${width}u * row + ${at}u)`);
    const source = `fn main(row: u32) { args::set_block(${type}(${entries})); }`;
    const args = { flat, start: uint(start) };
    return [name, recorder.kernel({ module: { source }, over: set, args, write: { block: type } }).block];
  });
  return { kind: 'Unknowns', blocks: Object.fromEntries(blocks) };
}

/** The first `count` columns of an array. */
export interface Matrix {
  readonly columns: Data;
  readonly count: Data;
}

/** leftᵀ right, column by column, each as long as `left` has room for columns. */
export function products(recorder: Recorder, length: number, left: Matrix, right: Matrix | Data): Data {
  const { columns, count } = 'columns' in right ? right : { columns: right, count: uint(1) };
  const [height, width] = [left.columns, columns].map(({ set }) => sizeOf(set) / length);
  const chunks = Math.ceil(length / CHUNK);
  const sizes = { height: uint(height), chunks: uint(chunks), lefts: left.count, rights: count };
  const { partials } = recorder.kernel({
    module,
    entry: 'multiply_chunk',
    over: rows(height * width * chunks),
    args: { ...sizes, left: left.columns, right: columns, length: uint(length) },
    write: { partials: 'f32' },
  });
  if (chunks === 1) return partials;
  const args = { ...sizes, partials };
  return recorder.kernel({ module, entry: 'add_chunks', over: rows(height * width), args, write: { sum: 'f32' } }).sum;
}

/** vector + factor matrix weights. */
export function combined(recorder: Recorder, vector: Data, factor: number, matrix: Matrix, weights: Data): Data {
  const args = { ...matrix, weights, factor, length: uint(sizeOf(vector.set)) };
  return recorder.kernel({ module, entry: 'combine', over: vector.set, args, write: { vector } }).vector;
}
