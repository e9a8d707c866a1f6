import { zlibSync } from 'fflate';
import { joinBytes } from './export/bytes.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOUR_TYPE_RGBA = 6;
const FILTER_UP = 2;

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (let at = 4; at < bytes.length - 4; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  view.setInt32(bytes.length - 4, ~crc);
  return bytes;
}

/** Stores each row as its difference from the row above, which turns backgrounds and shading into runs. */
function filterRows(rowBytes: number, height: number, rgba: Uint8Array): Uint8Array {
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_UP;
    for (let x = 0; x < rowBytes; x++, from++) rows[to++] = rgba[from] - (y > 0 ? rgba[from - rowBytes] : 0);
  }
  return rows;
}

/** An 8-bit RGBA PNG. Rows run from the top, with no padding. */
export function encodePng(width: number, height: number, rgba: Uint8Array): Uint8Array {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || rgba.length !== 4 * width * height) {
    throw new RangeError(`${rgba.length} bytes are not an RGBA picture of ${width} x ${height} pixels.`);
  }
  const header = new Uint8Array(13);
  const view = new DataView(header.buffer);
  view.setUint32(0, width);
  view.setUint32(4, height);
  header.set([8, COLOUR_TYPE_RGBA], 8);
  const pixels = zlibSync(filterRows(4 * width, height, rgba), { level: 3 });
  return joinBytes([
    Uint8Array.from(SIGNATURE),
    chunk('IHDR', header),
    chunk('IDAT', pixels),
    chunk('IEND', new Uint8Array()),
  ]);
}
