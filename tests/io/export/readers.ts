// Small readers that share no code with the writers. Each gives plain rows of numbers.
import { expect } from 'vitest';

export class Cursor {
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  take(length) {
    if (this.at + length > this.bytes.length) throw new Error('The file ends early.');
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  list(Type, count) {
    return Array.from(new Type(new Uint8Array(this.take(count * Type.BYTES_PER_ELEMENT)).buffer));
  }

  int = () => this.list(Int32Array, 1)[0];
  long = () => Number(this.list(BigInt64Array, 1)[0]);
  string = () => this.take(this.int()).toString();
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const grouped = (values, width) =>
  width === 1 ? values : times(values.length / width, (row) => values.slice(row * width, (row + 1) * width));

export function readPly(bytes) {
  const body = new Cursor(bytes, bytes.indexOf('end_header\n') + 11);
  const header = bytes.toString('latin1', 0, body.at);
  expect(header).toMatch(/^ply\nformat binary_little_endian 1.0\n/);
  const types = { float: Float32Array, uint: Uint32Array, int: Int32Array };
  const columns = [...header.matchAll(/^property (\w+) (\w+)$/gm)];
  const countOf = (element) => Number(header.match(`element ${element} (\\d+)`)?.[1] ?? 0);
  const rows = times(countOf('vertex'), () => columns.map(([, type]) => body.list(types[type], 1)[0]));
  const triangles = times(countOf('face'), () => body.list(Int32Array, body.take(1)[0]));
  expect(body.at).toBe(bytes.length);
  return { names: columns.map(([, , name]) => name), rows, triangles };
}

export function readVtk(bytes) {
  const start = bytes.indexOf('<AppendedData encoding="raw">\n_') + 31;
  const xml = bytes.toString('utf8', 0, start);
  const types = { Float32: Float32Array, UInt32: Uint32Array, Int32: Int32Array, UInt8: Uint8Array };
  const pattern =
    /<DataArray type="(\w+)" Name="([^"<]+)"(?: NumberOfComponents="(\d+)")? format="appended" offset="(\d+)"/g;
  const arrays = [...xml.matchAll(pattern)].map(([, type, name, width = 1, offset]) => {
    const data = new Cursor(bytes, start + Number(offset));
    const values = data.list(types[type], data.long() / types[type].BYTES_PER_ELEMENT);
    return [name.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)), grouped(values, Number(width))];
  });
  return { xml, arrays: Object.fromEntries(arrays) };
}

export function readNpy(bytes) {
  expect(bytes.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
  const body = new Cursor(bytes, 10 + bytes.readUInt16LE(8));
  expect([body.at % 64, bytes[body.at - 1]]).toEqual([0, 10]);
  const json = bytes
    .toString('latin1', 10, body.at)
    .replace(/[()']|True|False/g, (mark) => ({ '(': '[', ')': ']', "'": '"' })[mark] ?? mark.toLowerCase())
    .replace(/, ?([\]}])/g, '$1');
  const { descr, fortran_order, shape } = JSON.parse(json);
  const types = { '<f4': Float32Array, '<u4': Uint32Array, '<i4': Int32Array };
  const count = shape.reduce((product, side) => product * side);
  const record = () => descr.map(([name, type, [width] = [1]]) => [name, body.list(types[type], width)]);
  const values = Array.isArray(descr)
    ? times(count, () => Object.fromEntries(record()))
    : body.list(types[descr], count);
  expect(body.at).toBe(bytes.length);
  return { shape, firstIndexFastest: fortran_order, values };
}
