// Polynomial velocities, on the CPU. They are written in the coordinates of the site that stores a face, less its region's
// centre. So all components share their monomials, and a column holds each face's half-cell offset.
import type { Dim } from '../../src/data/data.ts';

/** Coefficients by the monomial's powers, which are the digits of a number: z, y, x. Adding keys multiplies monomials. */
export type Polynomial = ReadonlyMap<number, number>;
/** One polynomial for each component. */
export type Column = readonly Polynomial[];

const keyOf = (axis: number): number => 10 ** axis;
export const powersOf = (key: number, dim: Dim): number[] =>
  Array.from({ length: dim }, (_, axis) => Math.floor(key / keyOf(axis)) % 10);

/** The keys of the monomials up to a degree, lowest first. */
export function monomials(dim: Dim, degree: number): number[] {
  const keys = new Set([0]);
  for (let step = 0; step < degree; step++)
    for (const key of [...keys]) for (let axis = 0; axis < dim; axis++) keys.add(key + keyOf(axis));
  return [...keys];
}

export function sumOf(...terms: (readonly [factor: number, Polynomial])[]): Polynomial {
  const sum = new Map<number, number>();
  for (const [factor, polynomial] of terms)
    for (const [key, value] of polynomial) sum.set(key, (sum.get(key) ?? 0) + factor * value);
  return new Map([...sum].filter(([, value]) => value !== 0));
}

export const productOf = (a: Polynomial, b: Polynomial): Polynomial =>
  sumOf(
    ...[...a].map(([key, factor]) => [factor, new Map([...b].map(([other, value]) => [key + other, value]))] as const),
  );

/** p(x + by). */
function shifted(polynomial: Polynomial, by: readonly number[]): Polynomial {
  const expand = (key: number): Polynomial =>
    powersOf(key, by.length as Dim)
      .flatMap((power, axis) =>
        Array(power).fill(
          new Map([
            [keyOf(axis), 1],
            [0, by[axis]],
          ]),
        ),
      )
      .reduce(productOf, new Map([[0, 1]]));
  return sumOf(...[...polynomial].map(([key, value]) => [value, expand(key)] as const));
}

/** Component `of` at the next site along an axis, less that at this site; or with `step` -1, this less the one before. */
export function difference(column: Column, of: number, axis: number, step: 1 | -1): Polynomial {
  const beside = shifted(
    column[of],
    column.map((_, other) => (other === axis ? step : 0)),
  );
  return sumOf([step, beside], [-step, column[of]]);
}

/** A basis of the fields up to a degree. Rigid motions come first, so that making it orthogonal keeps them free of strain. */
export function columnsOf(dim: Dim, degree: number, divergenceFree: boolean): Column[] {
  const axes = [...Array(dim).keys()];
  const last = dim - 1;
  const field = (...terms: [axis: number, key: number, factor: number][]): Column =>
    axes.map((axis) => new Map(terms.filter(([own]) => own === axis).map(([, key, factor]) => [key, factor])));
  const pairs = axes.flatMap((a) => axes.slice(a + 1).map((b) => [a, b]));
  const columns = [
    ...axes.map((axis) => field([axis, 0, 1])),
    ...[-1, 1].flatMap((sign) => pairs.map(([a, b]) => field([a, keyOf(b), 1], [b, keyOf(a), sign]))),
  ];
  for (const key of monomials(dim, degree).slice(1)) {
    const powers = powersOf(key, dim);
    const isLinear = axes.some((axis) => key === keyOf(axis));
    for (const axis of axes) {
      if (powers[axis] === 0 && isLinear) continue;
      if (powers[axis] === 0 || !divergenceFree) columns.push(field([axis, key, 1]));
      else if (axis !== last) {
        const balance = key - keyOf(axis) + keyOf(last);
        columns.push(field([axis, key, 1], [last, balance, -powers[axis] / (powers[last] + 1)]));
      }
    }
  }
  return columns.map((column) =>
    column.map((part, axis) =>
      shifted(
        part,
        axes.map((other) => (other === axis ? -0.5 : 0)),
      ),
    ),
  );
}
