import { describe, expect, test } from 'vitest';
import { own } from '../../src/data/code.ts';
import { matrixType, rows, vectorType } from '../../src/data/data.ts';
import {
  determinant,
  diagonal,
  fromColumns,
  identity,
  largestEntry,
  lessIdentity,
  matrix,
  plus,
  plusIdentity,
  randomRotation,
  randomSource,
  rounded,
  singularValues,
  times,
  transposed,
} from '../support/continuum.ts';
import { evaluate } from '../support/running.ts';

const COUNT = 256;

const source = `fn main(row: u32) {
  let f = package::lib::svd::svd(args::h());
  args::set_u(f.u);
  args::set_e(f.e);
  args::set_v(f.v);
}`;

async function decompose(dim, list) {
  const set = rows(COUNT, dim);
  const planes = matrix(dim, (column, row) => list.map((h) => h[row][column])).flat(2);
  const write = { u: matrixType(dim), e: vectorType(dim), v: matrixType(dim) };
  const found = await evaluate((recorder) => {
    const h = own(recorder.upload(matrixType(dim), set, planes));
    return recorder.kernel({ module: { source }, over: set, args: { h }, write });
  });
  const at = (name, row) => found[name].filter((_, index) => index % COUNT === row);
  return list.map((_, row) => ({ u: fromColumns(at('u', row)), e: at('e', row), v: fromColumns(at('v', row)) }));
}

describe.each([2, 3])('the SVD in %iD', (dim) => {
  const random = randomSource(dim);
  const turned = (...values) =>
    lessIdentity(times(randomRotation(dim, random), diagonal(values.slice(-dim)), randomRotation(dim, random)));
  const decades = (span) => 10 ** (span * random());
  const tiny = () => 1e-4 * decades(3);
  const families = {
    'the identity': () => matrix(dim, () => 0),
    'a zero matrix': () => lessIdentity(matrix(dim, () => 0)),
    'whole entries': () => lessIdentity(matrix(dim, () => Math.round(1.4 * random()))),
    rotations: () => turned(1, 1, 1),
    reflections: () => turned(1, 1, -1),
    'moderate strain': () => turned(1 + 0.6 * random(), 1 + 0.6 * random(), 1 + 0.6 * random()),
    'any entries': () => matrix(dim, () => 3 * random()),
    'repeated values': () => turned(1 + random(), 1.3, 1.3),
    'nearly repeated values': () => turned(0.7 + tiny(), 0.7 + tiny(), 0.7),
    'one lost rank': () => turned(decades(1), decades(1), 0),
    'rank one': () => turned(0, 0, decades(1)),
    'two tiny values': () => turned(tiny(), 1, tiny() * Math.sign(random())),
    'large stretch': () => turned(1, 1000 * decades(1), decades(1)),
    'poor conditioning': () => turned(decades(3), decades(3), decades(3) * Math.sign(random())),
    'tiny strain': () => matrix(dim, () => 1e-5 * random()),
    'strain below rounding': () => matrix(dim, () => 1e-9 * random()),
  };

  test.each(Object.keys(families))('matches doubles for %s', async (family) => {
    const list = Array.from({ length: COUNT }, () => rounded(families[family]()));
    for (const [row, { u, e, v }] of (await decompose(dim, list)).entries()) {
      const h = list[row];
      const size = largestEntry(h);
      for (const frame of [u, v]) {
        expect(largestEntry(plus(times(transposed(frame), frame), identity(dim), -1))).toBeLessThan(5e-6);
        expect(determinant(frame)).toBeGreaterThan(0.99);
      }
      expect(e).toEqual([...e].sort((a, b) => b - a));
      // Errors are measured against F - I, not F.
      const exact = singularValues(plusIdentity(h));
      expect(largestEntry(e.map((value, axis) => value - (exact[axis] - 1)))).toBeLessThan(4e-6 * size + 1e-14);
      const rebuilt = times(u, diagonal(e.map((value) => 1 + value)), transposed(v));
      expect(largestEntry(plus(rebuilt, plusIdentity(h), -1))).toBeLessThan(4e-6 * (1 + size));
      const stretch = times(u, diagonal(e.map((value) => value * (2 + value))), transposed(u));
      const exactStretch = plus(plus(h, transposed(h)), times(h, transposed(h)));
      expect(largestEntry(plus(stretch, exactStretch, -1))).toBeLessThanOrEqual(2e-5 * size * (1 + size));
    }
  });
});
