import { describe, expect, test } from 'vitest';
import { levelNames, parseParamText, quantityOf, resolveParam } from '../../src/graph/params.ts';
import { OPERATIONS, rateOf } from '../../src/graph/terms.ts';
import { refusal } from '../support/graphs.ts';

const TIME = { source: {}, component: 0, rate: 1 };
const decls = {
  tank: { type: 'vector', default: [2, 4, 4] },
  half: { type: 'number', default: { expr: 'tank.x / 2' } },
  mode: { type: 'choice', default: 'flip', options: ['pic', 'flip'] },
  hen: { type: 'number', default: { param: 'egg' } },
  egg: { type: 'number', default: { expr: 'hen + 1' } },
};
const quantity = (value) => quantityOf(value, levelNames(decls, TIME));

function valueAt(term, time, known = new Map()) {
  if (typeof term === 'number') return term;
  if (term === TIME) return time;
  if (!known.has(term))
    known.set(term, OPERATIONS[term.name].fold(...term.args.map((arg) => valueAt(arg, time, known))));
  return known.get(term);
}

describe('an expression', () => {
  test.each([
    ['1 + 2 * 3 - -4 / 2', [9]],
    ['2 ** 3 ** 2 % 10', [2]],
    ['tank * [1, 0.5] + half', [3, 3, 1]],
    ['length(tank) + clamp(7, 0, tank.y)', [10]],
    ["mode == 'flip' && !(half > 1) ? cos(pi) : undefinedButUnused", [-1]],
    ["half ? 'a' : 'b'", 'a'],
    [`${'('.repeat(300)}1${')'.repeat(300)}`, [1]],
  ])('folds: %#', (expr, expected) => {
    expect(quantity({ expr })).toEqual(expected);
  });

  test.each([
    ['tnak.x', /"tnak" is not defined here. Did you mean "tank"/],
    ['constructor', /"constructor" is not defined/],
    ['__proto__', /"__proto__" is not defined/],
    ['toString(1)', /no function toString/],
    ['tank.constructor', /Only vectors have components/],
    ['tank[0]', /Only vectors have components/],
    ['2 ^ 3', /Write a power as pow/],
    ['-half ** 2', /ambiguous/],
    ['1 << 2', /no operator <</],
    ['min(1)', /takes 2 arguments, not 1/],
    ['mode + 1', /Text can only be compared/],
    ['[1, tank]', /A vector is written/],
    ['tank > 3 ? 1 : 0', /not a vector/],
    ['', /one arithmetic expression/],
    ['1; 2', /one arithmetic expression/],
    ['null', /one arithmetic expression/],
    ['(1 + ', /^cannot evaluate "\(1 \+ "/],
    ['hen', /"hen" is defined in terms of itself/],
    ['('.repeat(1999), /^cannot evaluate/],
    ['1+'.repeat(1001), /longer than 2000 characters/],
  ])('is refused with its fault: %#', async (expr, message) => {
    expect(await refusal(() => quantity({ expr }))).toMatch(message);
  });
});

describe('a rate', () => {
  test.each([
    'time * time / (1 + time) - time',
    'sin(3 * time) * cos(time) + exp(-time) * log(time)',
    'pow(time, 2.5) + pow(2, time) + sqrt(time)',
    'abs(1 - time) + min(time, 1) + 3 * max(time, 1) + floor(time) + round(time) + ceil(time)',
    '(3 * time) % 1 + 5 % time',
    'time > 1 ? log(time - 1) + pow(time - 1, 0.5) : 2 * time',
    `${'length('.repeat(60)}time${')'.repeat(60)}`,
  ])('matches a central difference: %#', (expr) => {
    const [term] = quantity({ expr });
    for (const time of [0.37, 1.41]) {
      const slope = (valueAt(term, time + 1e-6) - valueAt(term, time - 1e-6)) / 2e-6;
      expect(valueAt(rateOf(term), time)).toBeCloseTo(slope, 6);
    }
  });

  test('is a known zero where nothing moves', () => {
    expect(quantity({ expr: '[time > 1 ? 2 : 3, floor(time), 4]' }).map(rateOf)).toEqual([0, 0, 0]);
  });
});

describe('keyframes', () => {
  const keys = [
    [1, 10],
    [3, 20],
    [4, 0],
  ];
  const times = [0, 1, 1.5, 3, 3.5, 4, 9];

  test.each([
    ['linear', [10, 10, 12.5, 20, 10, 0, 0], [0, 5, 5, -20, -20, 0, 0]],
    ['smooth', [10, 10, 11.5625, 20, 10, 0, 0], [0, 0, 5.625, 0, -30, 0, 0]],
    ['step', [10, 10, 10, 20, 20, 0, 0], [0, 0, 0, 0, 0, 0, 0]],
  ])('%s: values and rates', (ease, values, rates) => {
    const [term] = quantity({ keys, ease });
    expect(times.map((time) => valueAt(term, time))).toEqual(values);
    expect(times.map((time) => valueAt(rateOf(term), time) + 0)).toEqual(rates);
  });

  test('may be vectors, one, or thousands', () => {
    expect(
      quantity({
        keys: [
          [0, [0, 2]],
          [2, 4],
        ],
      }).map((term) => valueAt(term, 1)),
    ).toEqual([2, 3, 2]);
    expect(quantity({ keys: [[5, 7]] })).toEqual([7]);
    const [term] = quantity({ keys: Array.from({ length: 8000 }, (_, time) => [time, time * time]) });
    expect(valueAt(rateOf(term), 7000.5)).toBe(14001);
  });
});

test.each([
  [{ type: 'int', min: 2 }, -4, 'must be at least 2, but is -4'],
  [{ type: 'int' }, { expr: 'half / 2' }, 'must be a whole number, but is 0.5'],
  [{ type: 'number', above: 0 }, 0, 'must be above 0'],
  [{ type: 'number' }, { expr: '1 / 0' }, 'must be finite'],
  [{ type: 'number' }, [1, 2, 3], 'must be a number, not a vector'],
  [{ type: 'vector' }, 'big', 'must be a vector such as 1,2,3, not "big"'],
  [decls.mode, 'apic', 'cannot be "apic". Choose from: pic, flip'],
  [
    { type: 'number', max: 1 },
    {
      keys: [
        [0, 0],
        [1, 2],
      ],
    },
    'must be at most 1, but is 2',
  ],
  [
    { type: 'number' },
    {
      keys: [
        [2, 0],
        [1, 2],
      ],
    },
    'has a keyframe at 1 s after one at 2 s',
  ],
])('a value that its declaration refuses names the parameter: %#', async (decl, value, message) => {
  expect(await refusal(() => resolveParam('p', decl, value, levelNames(decls, TIME)))).toContain(
    `parameter "p" ${message}`,
  );
});

test('typed text is read by the type of its parameter', async () => {
  const read = (type, text) => parseParamText('p', { type }, text);
  expect([read('vector', '1, 2,3'), read('boolean', 'Off'), read('int', '=2*a'), read('file', '=1')]).toEqual([
    [1, 2, 3],
    false,
    { expr: '2*a' },
    '=1',
  ]);
  for (const [type, text] of [
    ['number', ''],
    ['number', '1,2'],
    ['vector', '1,,3'],
    ['boolean', 'constructor'],
  ])
    expect(await refusal(() => read(type, text))).toContain('parameter "p"');
});
