// Small dense matrices, one for each region.
import { Code, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export interface Stack {
  readonly regions: Table;
  /** f32 rows. Those that this file makes are zero beyond the regions' count, and so can be a block of Unknowns. */
  readonly values: Data;
  readonly height: number;
  readonly width: number;
  /** From one region, one row and one column to the next. */
  readonly strides: readonly [number, number, number];
}

/** For each entry of a matrix, the entries of a vector that it sums, with their factors. */
export type Recipe = readonly (readonly ReadonlyMap<number, number>[])[];

const module = 'regions/stacks';

export function stackOf({ rows, count }: Table, values: Data, height: number, width = 1): Stack {
  return { regions: { rows, count }, values, height, width, strides: [height * width, width, 1] };
}

/** The same matrix for every region. */
export function sharedStack(recorder: Recorder, regions: Table, matrix: readonly (readonly number[])[]): Stack {
  const [height, width] = [matrix.length, matrix[0].length];
  const values = recorder.upload('f32', rows(height * width), matrix.flat());
  return { ...stackOf(regions, values, height, width), strides: [0, width, 1] };
}

export function transposed({ height, width, strides: [region, row, column], ...rest }: Stack): Stack {
  return { ...rest, height: width, width: height, strides: [region, column, row] };
}

/** Has `at(region, row, column)`. */
export function entriesOf({ values, strides }: Stack): Code {
  const [per_region, per_row, per_column] = strides.map(uint);
  return new Code('regions/stack', { values, per_region, per_row, per_column });
}

function eachEntry(
  recorder: Recorder,
  regions: Table,
  entry: string,
  [height, width]: readonly number[],
  more: Code['args'],
): Stack {
  const over = rows(regions.rows.capacity * height * width);
  const args = { ...more, count: regions.count, height: uint(height), width: uint(width) };
  const { result } = recorder.kernel({ module, entry, over, args, write: { result: 'f32' } });
  return stackOf(regions, result, height, width);
}

/** a b, plus c if it is given. */
export function times(recorder: Recorder, a: Stack, b: Stack, c?: Stack): Stack {
  const args = { a: entriesOf(a), b: entriesOf(b), c: c && entriesOf(c), inner: uint(a.width) };
  return eachEntry(recorder, a.regions, 'multiply', [a.height, b.width], args);
}

/** t a tᵀ: the matrix `a` between the mixtures that the rows of `t` give. */
export function inBasis(recorder: Recorder, t: Stack, a: Stack): Stack {
  return times(recorder, times(recorder, t, a), transposed(t));
}

/** The matrix that a recipe makes of each region's vector, plus c if it is given. */
export function fromRecipe(recorder: Recorder, recipe: Recipe, vector: Stack, c?: Stack): Stack {
  const starts = [0];
  for (const terms of recipe.flat()) starts.push((starts.at(-1) as number) + terms.size);
  const list = (type: 'u32' | 'f32', values: number[]): Data => recorder.upload(type, rows(values.length), values);
  return eachEntry(recorder, vector.regions, 'follow_recipe', [recipe.length, recipe[0].length], {
    starts: list('u32', starts),
    places: list(
      'u32',
      recipe.flat().flatMap((terms) => [...terms.keys()]),
    ),
    factors: list(
      'f32',
      recipe.flat().flatMap((terms) => [...terms.values()]),
    ),
    a: entriesOf(vector),
    c: c && entriesOf(c),
  });
}

export function diagonalOf(recorder: Recorder, a: Stack): Stack {
  return eachEntry(recorder, a.regions, 'diagonal', [a.height, 1], { a: entriesOf(a) });
}

/**
 * T with T a Tᵀ = I, by Cholesky, and a u32 for each region that is 1 where there is one. Elsewhere T is zero: there a pivot was
 * under `least` of its diagonal entry. With `keepDiagonal`, T a Tᵀ is the diagonal of `a` instead.
 */
export function inverseFactor(
  recorder: Recorder,
  a: Stack,
  { least, keepDiagonal = false }: { least: number; keepDiagonal?: boolean },
): { factor: Stack; sound: Data } {
  const { regions, height } = a;
  const { lower, sound } = recorder.kernel({
    module,
    entry: 'invert_factor',
    over: regions,
    args: { a: entriesOf(a), height: uint(height), least, keep_diagonal: keepDiagonal },
    write: { sound: 'u32' },
    scatter: { lower: recorder.zeros('f32', rows(regions.rows.capacity * height ** 2), a.values) },
  });
  return { factor: stackOf(regions, lower, height, height), sound };
}
