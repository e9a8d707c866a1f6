import { expect } from 'vitest';
import { Cursor, grouped, times } from './readers.ts';

/** Only blocks that are one run of literals. */
function decompressed(file) {
  const block = new Cursor(file.take(file.long()), 1);
  let length = block.take(1)[0] >> 4;
  for (let more = length === 15 ? 255 : 0; more === 255; length += more) [more] = block.take(1);
  expect(block.at + length).toBe(block.bytes.length);
  return new Cursor(block.take(length));
}

function integers(file, count) {
  const block = decompressed(file);
  const common = block.int();
  const codes = block.take(Math.ceil(count / 4));
  let value = 0;
  return times(count, (index) => {
    const Type = [null, Int8Array, Int16Array, Int32Array][(codes[index >> 2] >> (2 * (index % 4))) & 3];
    value += Type ? block.list(Type, 1)[0] : common;
    return value;
  });
}

function decoded(value, bytes, tokens) {
  const type = Number((value >> 48n) & 255n);
  const payload = Number(BigInt.asUintN(48, value));
  const data = new Cursor(bytes, payload);
  if (value >> 63n) {
    const [Type, width = 1] = {
      3: [Int32Array],
      4: [Uint32Array],
      5: [BigInt64Array],
      8: [Float32Array],
      24: [Float32Array, 3],
    }[type];
    return payload ? grouped(data.list(Type, width * data.long()).map(Number), width) : [];
  }
  if (value >> 62n) return type === 11 ? tokens[payload] : payload;
  if (type === 9) return data.list(Float64Array, 1)[0];
  if (type === 41) return data.list(Int32Array, data.long()).map((index) => tokens[index]);
  if (type === 48) return data.list(Float64Array, data.long());
  expect([type, data.long()]).toEqual([46, 8]);
  const next = () => decoded(data.list(BigUint64Array, 1)[0], bytes, tokens);
  const sampleTimes = next();
  expect([data.long(), data.long()]).toEqual([8, sampleTimes.length]);
  return Object.fromEntries(sampleTimes.map((time) => [time, next()]));
}

/** The fields of each spec in a binary USD layer, by the last name in its path. */
export function readCrate(bytes) {
  expect(bytes.toString('latin1', 0, 11)).toBe('PXR-USDC\x00\x08\x00');
  const contents = new Cursor(bytes, new Cursor(bytes, 16).long());
  const entry = () => [`${contents.take(16)}`.replaceAll('\0', ''), new Cursor(bytes, times(2, contents.long)[0])];
  const { TOKENS, FIELDS, FIELDSETS, PATHS, SPECS } = Object.fromEntries(times(contents.long(), entry));
  TOKENS.take(16);
  const tokens = decompressed(TOKENS).bytes.toString().split('\0');
  const keys = integers(FIELDS, FIELDS.long());
  const values = decompressed(FIELDS).list(BigUint64Array, keys.length);
  const fields = keys.map((key, index) => [tokens[key], decoded(values[index], bytes, tokens)]);
  const sets = integers(FIELDSETS, FIELDSETS.long());
  const [, pathCount] = times(2, PATHS.long);
  const [paths, elements] = times(2, () => integers(PATHS, pathCount));
  const specCount = SPECS.long();
  const [pathOfSpec, setOfSpec] = times(2, () => integers(SPECS, specCount));
  const specs = setOfSpec.map((start, spec) => [
    tokens[Math.abs(elements[paths.indexOf(pathOfSpec[spec])])] || '/',
    Object.fromEntries(sets.slice(start, sets.indexOf(-1, start)).map((field) => fields[field])),
  ]);
  return Object.fromEntries(specs);
}
