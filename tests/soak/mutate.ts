/** Seeded choices. Input n of a run is made from seed n alone, so any one can be made again. */
export function diceFor(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    const more = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (bound) => Math.floor(next() * bound);
  return { next, below, pick: (items) => items[below(items.length)] };
}

const NUMBERS = [
  0,
  -1,
  1,
  2,
  3,
  0.5,
  -0.5,
  255,
  65536,
  1e6,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32,
  1e15,
  1e38,
  1e308,
  1e-45,
  -1e9,
];
const WORDS = [
  '',
  ' ',
  '__proto__',
  'constructor',
  'toString',
  'in',
  'a.b',
  'a/b',
  '.',
  '\0',
  '\ud800',
  'é'.repeat(300),
];
const SNIPPETS = [
  'nan',
  'inf',
  '-',
  '1e999',
  '\n',
  '\r',
  '\\\n',
  '/',
  '"',
  "'",
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  ',',
  ';',
  '#',
  '/*',
  '//',
];

const times = (dice, work) => {
  for (let left = 1 + dice.below(1 + dice.below(5)); left > 0; left--) work();
};

/** Flips, cuts, repeats and overwrites, as text and as binary words. */
export function mutatedBytes(dice, original) {
  let bytes = Buffer.from(original);
  const put = (at, length, piece) => {
    bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + length)]);
  };
  times(dice, () => {
    // Headers are short, and decide the most.
    const at = dice.below(dice.below(3) ? bytes.length : Math.min(bytes.length, 200));
    const piece = bytes.subarray(at, at + 1 + dice.below(40));
    const [number] = /-?\d[\d.e-]*/.exec(bytes.toString('latin1', at, at + 80)) ?? [];
    const word = dice.pick([Uint32Array, Float32Array]).of(dice.pick([...NUMBERS, NaN, Infinity]));
    dice.pick([
      () => put(at, 1, [dice.below(256)]),
      () => put(at, piece.length, []),
      () => put(at, dice.below(4) ? 0 : bytes.length, []),
      () => put(at, 0, Buffer.concat(Array(dice.pick([1, 2, 50, 2000])).fill(piece))),
      () => put(dice.below(bytes.length), 0, piece),
      () => put(at, 0, dice.pick([...SNIPPETS, ...WORDS])),
      () => put(at - (at % 4), 4, new Uint8Array(word.buffer)),
      () => number && put(bytes.indexOf(number, at, 'latin1'), number.length, String(dice.pick(NUMBERS))),
      () => number && put(bytes.indexOf(number, at, 'latin1'), number.length, String(dice.below(12))),
    ])();
  });
  return bytes;
}

export const mutatedText = (dice, text) => mutatedBytes(dice, Buffer.from(text)).toString();

function placesIn(value, places = []) {
  for (const key of typeof value === 'object' && value ? Object.keys(value) : []) {
    places.push([value, key]);
    placesIn(value[key], places);
  }
  return places;
}

/** Still JSON, so that it gets past the first parser: values are swapped, dropped, renamed and made absurd. */
export function mutatedJson(dice, original) {
  const json = JSON.parse(JSON.stringify(original));
  times(dice, () => {
    const places = placesIn(json);
    if (places.length === 0) return;
    const [[holder, key], [other, otherKey]] = [dice.pick(places), dice.pick(places)];
    const set = (name, value) =>
      Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
    const value = holder[key];
    const alike = dice.pick(places.filter(([parent, name]) => typeof parent[name] === typeof value));
    const absurd = () => set(key, typeof value === 'string' ? dice.pick(WORDS) : dice.pick(NUMBERS));
    const remove = () => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]);
    dice.pick([
      absurd,
      absurd,
      remove,
      () => set(key, structuredClone(alike[0][alike[1]])),
      () => set(key, structuredClone(other[otherKey])),
      () => set(key, dice.pick([null, true, [], {}, [[]], 'x', [1, 2], { expr: '1 / 0' }, { keys: [] }])),
      () => set(key, typeof value === 'string' ? mutatedText(dice, value) : dice.below(8)),
      () => Array.isArray(holder) || set(dice.pick([...WORDS, otherKey]), value),
    ])();
  });
  return json;
}

export const mutatedJsonText = (dice, json) =>
  dice.below(5) ? JSON.stringify(mutatedJson(dice, json)) : mutatedText(dice, JSON.stringify(json));
