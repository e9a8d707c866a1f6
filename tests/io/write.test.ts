import { gzipSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { encodePng } from '../../src/io/write-png.ts';

function decodePng(bytes) {
  const file = Buffer.from(bytes);
  expect(file.toString('hex', 0, 8)).toBe('89504e470d0a1a0a');
  const chunks = {};
  for (let at = 8; at < file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    // A gzip stream's trailer holds the same CRC.
    const gzip = gzipSync(file.subarray(at + 4, end));
    expect(file.readUInt32BE(end)).toBe(gzip.readUInt32LE(gzip.length - 8));
    chunks[file.toString('latin1', at + 4, at + 8)] = file.subarray(at + 8, end);
    at = end + 4;
  }
  expect(Object.keys(chunks)).toEqual(['IHDR', 'IDAT', 'IEND']);
  expect([...chunks.IHDR.subarray(8)]).toEqual([8, 6, 0, 0, 0]);
  const [width, height] = [chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4)];
  const rows = inflateSync(chunks.IDAT);
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray(y * (4 * width + 1));
    expect(row[0]).toBe(2);
    for (let x = 0; x < 4 * width; x++) rgba[4 * width * y + x] = row[1 + x] + (rgba[4 * width * (y - 1) + x] ?? 0);
  }
  return { width, height, rgba };
}

test.each([
  [1, 1],
  [37, 21],
])('a %d x %d PNG reads back', (width, height) => {
  const rgba = new Uint8Array(4 * width * height).map((_, at) => (at * at * 31) % 257);
  expect(decodePng(encodePng(width, height, rgba))).toEqual({ width, height, rgba });
});

test('a gradient compresses, and a wrong size is refused', () => {
  const rgba = new Uint8Array(4 * 256 * 256).map((_, at) => ((at >> 2) & 255) + (at >> 10) * (at & 3));
  expect(encodePng(256, 256, rgba).length).toBeLessThan(rgba.length / 20);
  expect(() => encodePng(256, 255, rgba)).toThrow(/256 x 255/);
});
