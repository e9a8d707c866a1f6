import {
  EXPORT_AGAIN,
  faultAtLine,
  MeshFault,
  type MeshFile,
  quote,
  SCALARS,
  type ScalarType,
  truncated,
  unrollStrip,
  viewOf,
} from './mesh-file.ts';
import { decodeText, parseNumber, splitLines, splitWords } from './text.ts';

interface Element {
  name: string;
  count: number;
  /** A list property has a `lengthType`. */
  properties: { name: string; type: ScalarType; lengthType?: ScalarType }[];
}

/** The body of a file as a stream of numbers. Each call consumes input or throws, so no count can outrun the file. */
interface Body {
  next(type: ScalarType): number;
  endRow(): void;
  endFile(): void;
}

const TYPES = new Map<string, ScalarType>([
  ...Object.entries(SCALARS),
  ['char', SCALARS.int8],
  ['uchar', SCALARS.uint8],
  ['short', SCALARS.int16],
  ['ushort', SCALARS.uint16],
  ['int', SCALARS.int32],
  ['uint', SCALARS.uint32],
  ['float', SCALARS.float32],
  ['double', SCALARS.float64],
]);
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const MOST_HEADER_BYTES = 2 ** 20;

const endsEarly = () => truncated('it holds less than its PLY header promises');
const runsOn = () => new MeshFault(`it holds more than its PLY header counts. ${EXPORT_AGAIN}`);

function parseHeader(lines: string[]): { format: string; elements: Element[]; lineCount: number } {
  const elements: Element[] = [];
  let format = '';
  const end = lines.findIndex((line) => line.trim().toLowerCase() === 'end_header');
  if (end < 0) throw truncated('its PLY header has no "end_header"');
  for (let line = 1; line <= end; line++) {
    const [keyword, ...rest] = splitWords(lines[line - 1].toLowerCase());
    const malformed = () => faultAtLine(line, `${quote(lines[line - 1].trim())} is not a valid PLY header line`);
    if (keyword === 'format') format = rest[0];
    else if (keyword === 'element') {
      if (rest.length !== 2 || !/^\d+$/.test(rest[1])) throw malformed();
      elements.push({ name: rest[0], count: Number(rest[1]), properties: [] });
    } else if (keyword === 'property') {
      const isList = rest[0] === 'list';
      const lengthType = isList ? TYPES.get(rest[1]) : undefined;
      const [typeName, name] = rest.slice(isList ? 2 : 0);
      const type = TYPES.get(typeName);
      if (!type || !name || (isList && !lengthType) || elements.length === 0) throw malformed();
      elements[elements.length - 1].properties.push({ name, type, lengthType });
    }
  }
  if (!FORMATS.includes(format)) throw new MeshFault(`its PLY header names no known format. ${EXPORT_AGAIN}`);
  return { format, elements, lineCount: end + 1 };
}

function textBody(lines: string[], headerLines: number): Body {
  let line = headerLines;
  let words: string[] = [];
  let taken = 0;
  const loadRow = () => {
    while (words.length === 0 && line < lines.length) words = splitWords(lines[line++].replace(/(^|\s)#.*/, ''));
    return words.length > 0;
  };
  return {
    next() {
      if (!loadRow()) throw endsEarly();
      if (taken < words.length) return parseNumber(words[taken++], line);
      throw faultAtLine(line, 'it has fewer values than the PLY header declares; the file may be truncated');
    },
    endRow() {
      if (taken < words.length) throw faultAtLine(line, 'it has more values than the PLY header declares');
      words = [];
      taken = 0;
    },
    endFile() {
      if (loadRow()) throw runsOn();
    },
  };
}

function binaryBody(bytes: Uint8Array, littleEndian: boolean): Body {
  // One character a byte, so that the match gives an offset.
  const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, MOST_HEADER_BYTES));
  // After a lone CR, a line feed is the first byte of the data.
  const marker = (/^[^\r\n]*\r(?![\r\n])/.test(head) ? /\rend_header\r/i : /^[ \t]*end_header[ \t\r]*\n/im).exec(head);
  if (!marker) throw endsEarly();
  const view = viewOf(bytes);
  let at = marker.index + marker[0].length;
  return {
    next(type) {
      at += type.bytes;
      if (at > bytes.length) throw endsEarly();
      return type.read(view, at - type.bytes, littleEndian);
    },
    endRow() {},
    endFile() {
      if (bytes.subarray(at).some((byte) => ![0, 10, 13, 32].includes(byte))) throw runsOn();
    },
  };
}

/** Calls `visit` for each row with its scalars by property, and the items of the list property `wanted`. */
function readRows(body: Body, element: Element, wanted: number, visit?: (row: number[], list: number[]) => void) {
  const { properties, count, name } = element;
  if (properties.length === 0) return;
  const row = properties.map(() => 0);
  for (let index = 0; index < count; index++) {
    const list: number[] = [];
    for (let column = 0; column < properties.length; column++) {
      const { type, lengthType } = properties[column];
      row[column] = body.next(lengthType ?? type);
      if (!lengthType) continue;
      if (!Number.isInteger(row[column]) || row[column] < 0) {
        throw new MeshFault(`${quote(name)} ${index} has a list of ${row[column]} items. ${EXPORT_AGAIN}`);
      }
      for (let item = 0; item < row[column]; item++) {
        const value = body.next(type);
        if (column === wanted) list.push(value);
      }
    }
    body.endRow();
    visit?.(row, list);
  }
}

export function parsePly(bytes: Uint8Array): MeshFile {
  const header = parseHeader(splitLines(decodeText(bytes.subarray(0, MOST_HEADER_BYTES))));
  const body =
    header.format === 'ascii'
      ? textBody(splitLines(decodeText(bytes)), header.lineCount)
      : binaryBody(bytes, header.format === 'binary_little_endian');
  const positions: number[] = [];
  const corners: number[] = [];
  const faceSizes: number[] = [];

  function addFace(_: number[], list: number[]): void {
    if (list.length < 3) return;
    for (const corner of list) corners.push(corner);
    faceSizes.push(list.length);
  }

  function addStrips(_: number[], list: number[]): void {
    for (let start = 0, end = 0; end <= list.length; end++) {
      if (end < list.length && list[end] !== -1) continue;
      const before = corners.length;
      unrollStrip(list.slice(start, end), corners);
      for (let corner = before; corner < corners.length; corner += 3) faceSizes.push(3);
      start = end + 1;
    }
  }

  for (const element of header.elements) {
    const { name, properties, count } = element;
    if (name === 'vertex') {
      const [x, y, z] = ['x', 'y', 'z'].map((axis) => properties.findIndex((p) => p.name === axis && !p.lengthType));
      if (Math.min(x, y, z) < 0) throw new MeshFault(`its vertices lack an x, y or z property. ${EXPORT_AGAIN}`);
      readRows(body, element, -1, (row) => positions.push(row[x], row[y], row[z]));
    } else if ((name === 'face' || name === 'tristrips') && count > 0) {
      const indices = properties.findIndex((p) => p.lengthType && /^vertex_ind(ex|ices|exes)$/.test(p.name));
      if (indices < 0) throw new MeshFault(`its faces lack a vertex_indices list. ${EXPORT_AGAIN}`);
      readRows(body, element, indices, name === 'face' ? addFace : addStrips);
    } else readRows(body, element, -1);
  }
  body.endFile();
  const count = positions.length / 3;
  const stray = corners.find((corner) => !(Number.isInteger(corner) && corner >= 0 && corner < count));
  if (stray !== undefined) {
    throw new MeshFault(`vertex index ${stray} is out of range; the file has ${count} vertices. ${EXPORT_AGAIN}`);
  }
  return { positions, parts: [{ names: [], corners, faceSizes }] };
}
