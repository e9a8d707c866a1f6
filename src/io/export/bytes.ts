// Typed arrays are written as they lie in memory, which is little-endian on every platform that has WebGPU.
import type { Numbers } from './items.ts';

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function joinBytes(parts: readonly (ArrayBufferView | string)[]): Uint8Array {
  const pieces = parts.map((part) => (typeof part === 'string' ? utf8(part) : bytesOf(part)));
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** `text` as UTF-8, with spaces after it up to a multiple of `alignment` bytes, counting `otherBytes` too. */
export function spacePadded(text: string, alignment: number, otherBytes = 0): Uint8Array {
  const bytes = utf8(text);
  return joinBytes([bytes, ' '.repeat(alignment - 1 - ((bytes.length + otherBytes + alignment - 1) % alignment))]);
}

export type NumberKind = 'float' | 'uint' | 'int';

export function kindOf(values: Numbers): NumberKind {
  if (values instanceof Float32Array) return 'float';
  return values instanceof Uint32Array ? 'uint' : 'int';
}

/** Rows are filled this many at a time, so that they stay in the cache from one column to the next. */
const ROWS_IN_BLOCK = 256;

/** The bits of `count` values of each plane, row after row. */
export function interleave(
  planes: readonly Numbers[],
  count: number,
  rows: Int32Array = new Int32Array(count * planes.length),
): Int32Array {
  const width = planes.length;
  const columns = planes.map((plane) => {
    if (plane.length < count) throw new RangeError(`A plane has ${plane.length} of its ${count} values.`);
    return new Int32Array(plane.buffer, plane.byteOffset, count);
  });
  for (let first = 0; first < count; first += ROWS_IN_BLOCK) {
    const end = Math.min(first + ROWS_IN_BLOCK, count);
    for (let column = 0; column < width; column++) {
      const words = columns[column];
      for (let row = first, to = first * width + column; row < end; row++, to += width) rows[to] = words[row];
    }
  }
  return rows;
}
