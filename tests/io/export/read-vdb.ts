import { expect } from 'vitest';
import { Cursor, grouped, times } from './readers.ts';

const LEVELS = [
  { side: 32, span: 128 },
  { side: 16, span: 8 },
  { side: 8, span: 1 },
];

const isSet = (mask, bit) => (mask[bit >> 3] >> (bit & 7)) & 1;
const setBits = (mask) =>
  [...mask].flatMap((byte, at) => (byte ? times(8, (n) => 8 * at + n).filter((bit) => isSet(mask, bit)) : []));

function readMetadata(file) {
  const entries = times(file.int(), () => {
    const [name, type, value] = [file.string(), file.string(), file.take(file.int())];
    const Type = { vec3i: Int32Array, int32: Int32Array, int64: BigInt64Array, double: Float64Array }[type];
    return [name, Type ? new Cursor(value).list(Type, value.length / Type.BYTES_PER_ELEMENT).map(Number) : `${value}`];
  });
  return Object.fromEntries(entries);
}

/** Gives the value of each of a node's slots. */
function readValues(file, active, background) {
  const [mode] = file.take(1);
  expect([0, 3]).toContain(mode);
  const outside = mode === 3 && file.take(active.length);
  const bits = setBits(active);
  const rows = grouped(file.list(Float32Array, bits.length * background.length), background.length);
  const stored = new Map(bits.map((bit, index) => [bit, [rows[index]].flat()]));
  return (bit) => stored.get(bit) ?? (outside && !isSet(outside, bit) ? [-background[0]] : background);
}

function readNode(file, level, background, leaves) {
  const maskBytes = LEVELS[level].side ** 3 / 8;
  const node = { children: new Map() };
  const mask = file.take(maskBytes);
  if (level === 2) leaves.push({ node, mask });
  else {
    node.valueAt = readValues(file, file.take(maskBytes), background);
    for (const bit of setBits(mask)) node.children.set(bit, readNode(file, level + 1, background, leaves));
  }
  return node;
}

function valueIn(node, level, index) {
  const { side, span } = LEVELS[level];
  const bit = index.reduce((sum, each) => sum * side + (Math.floor(each / span) & (side - 1)), 0);
  return node.children.has(bit) ? valueIn(node.children.get(bit), level + 1, index) : node.valueAt(bit);
}

function readGrid(file) {
  const [name, type] = times(3, file.string);
  const [gridAt, leavesAt, end] = times(3, file.long);
  expect([file.at, file.int()]).toEqual([gridAt, 2]);
  const metadata = readMetadata(file);
  expect(file.string()).toBe('UniformScaleTranslateMap');
  const [origin, spacing] = grouped(file.list(Float64Array, 18), 3);
  expect(file.int()).toBe(1);
  const background = file.list(Float32Array, { Tree_float_5_4_3: 1, Tree_vec3s_5_4_3: 3 }[type]);
  expect(file.int()).toBe(0);
  const leaves = [];
  const root = new Map(
    times(file.int(), () => [file.list(Int32Array, 3).join(), readNode(file, 0, background, leaves)]),
  );
  expect(file.at).toBe(leavesAt);
  for (const { node, mask } of leaves) {
    expect(file.take(64).equals(mask)).toBe(true);
    node.valueAt = readValues(file, mask, background);
  }
  expect(file.at).toBe(end);
  const at = (...index) => {
    const upper = root.get(index.map((each) => each & ~4095).join());
    return upper ? valueIn(upper, 0, index) : background;
  };
  return [name, { metadata, origin, spacing, background, leafCount: leaves.length, at }];
}

export function readVdb(bytes) {
  const file = new Cursor(bytes);
  expect([file.long(), file.int()]).toEqual([0x56444220, 224]);
  file.take(9);
  const uuid = file.take(36).toString();
  const metadata = readMetadata(file);
  const grids = Object.fromEntries(times(file.int(), () => readGrid(file)));
  expect(file.at).toBe(bytes.length);
  return { uuid, metadata, grids };
}
