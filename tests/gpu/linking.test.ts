import { describe, expect, test } from 'vitest';
import { Code, constant } from '../../src/data/code.ts';
import { lattice, rows, SINGLE } from '../../src/data/data.ts';
import { countPasses, unroll } from '../../src/gpu/loops.ts';
import { refusal } from '../support/graphs.ts';
import { evaluate } from '../support/running.ts';

describe('unroll', () => {
  const counters = (source, dim) =>
    [...unroll(source, dim).matchAll(/const (\w) = (-?\d+)i/g)].map(([, name, at]) => name + at).join(' ');

  test('expands nested loops, whose bounds see DIM and outer counters', () => {
    const source =
      '@unroll for (var a = 0; a < DIM; a++) { if x { } @unroll for (var b = a + 1; b < DIM; b++) { f(a, b); } }';
    expect([counters(source, 2), counters(source, 3)]).toEqual(['a0 b1 a1', 'a0 b1 b2 a1 b2 a2']);
  });

  test('expands each of several loops, and leaves plain ones', () => {
    const plain = 'for (var k = 0; k < 9; k++) { }';
    const source = `@unroll for (var a = -1; a < 1; a++) { } ${plain} @unroll for (var b = 2; b < 1 << DIM; b++) { }`;
    expect(counters(source, 2)).toBe('a-1 a0 b2 b3');
    expect(unroll(source, 2)).toContain(plain);
  });

  test('refuses a bound that is not constant, and an open loop', () => {
    expect(() => unroll('@unroll for (var a = 0; a < n; a++) { }', 3)).toThrow('whole-number arithmetic');
    expect(() => unroll('@unroll for (var a = 0; a < 2; a++) { {}', 3)).toThrow('never closed');
  });
});

describe('countPasses', () => {
  test.each([
    'for (var k = 0; k < count; k++) { f(k); }',
    'for (var z = 2 - DIM; z <= DIM - 2; z += 4) { f(z); }',
    'for (var k = first; k < end; k++) { if odd(k) { continue; } }',
    'for (var k = first; k < end; k++) { /* { */ }',
    'for (var k = first; k < counted_pass; k++) { }',
  ])('leaves %s', (source) => expect(countPasses(source)).toBe(source));

  test('rewrites loops that keep their meaning', async () => {
    const source = `fn main(row: u32) {
      var sum = 0u;
      var end = row;
      for (var i = row / 2u; i < end; i += 2u) {
        if i == 7u { break; }
        if i == 4u { end += 3u; }
        for (; sum % 3u != i % 3u;) { let i = 1u; sum += i; }
        let i = 100u;
        sum += i;
      }
      args::set_sum(sum);
    }`;
    expect(countPasses(source).match(/var counted_pass/g)).toHaveLength(2);
    const expected = (_, row) => {
      let sum = 0;
      for (let i = row >> 1, end = row; i < end && i !== 7; i += 2) {
        if (i === 4) end += 3;
        while (sum % 3 !== i % 3) sum++;
        sum += 100;
      }
      return sum;
    };
    const { sum } = await evaluate((recorder) =>
      recorder.kernel({ module: { source }, over: rows(150), write: { sum: 'u32' } }),
    );
    expect(sum).toEqual(Array.from({ length: 150 }, expected));
  });
});

describe('linking', () => {
  test.each([2, 3])('one source serves %iD', async (dim) => {
    const source = `import package::lib::space::{along, DIM, IVec};
      fn main(cell: IVec) {
        var sum = 0;
        @unroll for (var axis = 0; axis < DIM; axis++) { sum += args::values(cell + along(axis)); }
        args::set_sum(sum);
      }`;
    const over = lattice(dim, [9, 5, 3]);
    const [nx, ny, nz] = over.shape;
    const values = Array.from({ length: nx * ny * nz }, (_, index) => index * index);
    const { sum } = await evaluate((recorder) =>
      recorder.kernel({
        module: { source },
        over,
        args: { values: recorder.upload('i32', over, values) },
        write: { sum: 'i32' },
      }),
    );
    // Beyond the lattice, a read gives the nearest site.
    const next = (index, stride, count) =>
      values[Math.floor(index / stride) % count < count - 1 ? index + stride : index];
    expect(sum).toEqual(
      values.map((_, at) => next(at, 1, nx) + next(at, nx, ny) + (dim === 3 ? next(at, nx * ny, nz) : 0)),
    );
  });

  test('two uses of one module keep their own arguments and conditions', async () => {
    const module = { source: 'fn value() -> f32 { var v = args::scale() * args::N; @if(negate) v = -v; return v; }' };
    const args = {
      a: new Code(module, { scale: 2, N: constant(3) }),
      b: new Code(module, { scale: 10, N: constant(5), negate: true }),
    };
    const source = 'fn main() { args::set_pair(vec2f(args::a::value(), args::b::value())); }';
    const result = await evaluate((recorder) =>
      recorder.kernel({ module: { source }, over: SINGLE, args, write: { pair: 'vec2f' } }),
    );
    expect(result).toEqual({ pair: [6, -50] });
  });

  test('a kernel that does not compile is blamed on its node', async () => {
    const broken = () => evaluate((recorder) => ({ x: recorder.compute('f32', 'vec2f()', {}) }));
    expect(await refusal(broken)).toMatch(/^Node "job": its kernel .*does not compile/);
  });
});
