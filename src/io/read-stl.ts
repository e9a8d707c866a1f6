import {
  EXPORT_AGAIN,
  faultAtLine,
  MeshFault,
  type MeshFile,
  type MeshPart,
  quote,
  truncated,
  viewOf,
} from './mesh-file.ts';
import { decodeText, parseNumber, splitLines, splitWords, textStart } from './text.ts';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

function parseBinary(bytes: Uint8Array): MeshFile {
  if (bytes.length < HEADER_BYTES) throw truncated('it ends within the STL header');
  const view = viewOf(bytes);
  const count = view.getUint32(80, true);
  const room = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  if (count > room) throw truncated(`its STL header promises ${count} triangles and there is room for ${room}`);
  if (count < room && bytes.subarray(HEADER_BYTES + count * FACET_BYTES).some((byte) => byte !== 0)) {
    throw new MeshFault(`its STL header counts ${count} triangles, but it holds data for ${room}. ${EXPORT_AGAIN}`);
  }
  const positions = new Float32Array(9 * count);
  const corners: number[] = [];
  for (let t = 0; t < count; t++) {
    const afterNormal = HEADER_BYTES + t * FACET_BYTES + 12;
    for (let k = 0; k < 9; k++) positions[9 * t + k] = view.getFloat32(afterNormal + 4 * k, true);
    corners.push(3 * t, 3 * t + 1, 3 * t + 2);
  }
  return { positions, parts: [{ names: [], corners }] };
}

function parseAscii(text: string): MeshFile {
  const positions: number[] = [];
  const parts: MeshPart[] = [];
  let solid: Required<MeshPart> | undefined;
  let loopSize = 0;
  const lines = splitLines(text);

  for (let line = 1; line <= lines.length; line++) {
    const [first, ...rest] = splitWords(lines[line - 1]);
    if (first === undefined || /^(#|\/\/|;)/.test(first)) continue;
    const keyword = (first.toLowerCase() === 'end' ? first + (rest[0] ?? '') : first).toLowerCase();
    if (keyword === 'solid' && loopSize === 0) {
      solid = { names: rest.length > 0 ? [rest.join(' ')] : [], corners: [], faceSizes: [] };
      parts.push(solid);
    } else if (!solid) {
      const detail = `expected an STL "solid" and found ${quote(first)}`;
      throw faultAtLine(line, detail, "Check the file's format, or remove that line.");
    } else if (keyword === 'vertex') {
      const numbers = rest.map((word) => parseNumber(word, line));
      if (numbers.length !== 3) throw faultAtLine(line, 'a vertex needs 3 coordinates; the file may be truncated');
      solid.corners.push(positions.length / 3);
      positions.push(...numbers);
      loopSize++;
    } else if (keyword === 'endloop') {
      if (loopSize < 3) throw faultAtLine(line, `a facet needs 3 vertices and this has ${loopSize}`);
      solid.faceSizes.push(loopSize);
      loopSize = 0;
    } else if (loopSize > 0 || !['facet', 'outer', 'endfacet', 'endsolid', 'color'].includes(keyword)) {
      throw faultAtLine(line, `${quote(first)} does not belong here; the file may be truncated`);
    } else if (keyword === 'endsolid') solid = undefined;
    else if (rest.some((word) => word.toLowerCase() === 'vertex')) {
      throw faultAtLine(line, 'each vertex needs a line of its own');
    }
  }
  if (solid) throw truncated('it ends before "endsolid"');
  return { positions, parts };
}

export function parseStl(bytes: Uint8Array): MeshFile {
  // Binary files may start with "solid" too, so their length and their control bytes decide.
  const fitsBinary =
    bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + FACET_BYTES * viewOf(bytes).getUint32(80, true);
  const start = textStart(bytes);
  const isText = /^solid\b.*[\r\n]\s*facet\s/i.test(start) || !start.includes('\0');
  return !fitsBinary && isText ? parseAscii(decodeText(bytes)) : parseBinary(bytes);
}
