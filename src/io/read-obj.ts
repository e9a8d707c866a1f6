import { faultAtLine, MeshFault, type MeshFile, type MeshPart, quote, truncated } from './mesh-file.ts';
import { decodeText, parseNumber, splitLines, splitWords } from './text.ts';

/** x y z, then a weight, a colour, or a colour with alpha. */
const VERTEX_LENGTHS = [3, 4, 6, 7];
const CORNER = /^[+-]?\d+(\/[+-]?\d*){0,2}$/;
/** A vertex or face that lost the space after its keyword. Skipping one would shift or drop geometry unseen. */
const MANGLED = /^\W*[vf]([^a-z_]|$)/i;

/** Calls `visit` with the words of each statement, comments removed and continued lines joined. */
function forEachStatement(text: string, visit: (words: string[], line: number, unterminated: boolean) => void): void {
  const lines = splitLines(text);
  let carried = '';
  lines.forEach((raw, index) => {
    const comment = raw.includes('#') ? raw.search(/(^|\s)#|(?<=^\s*[vf]\s[^#]*[^.])#/i) : -1;
    const line = (comment < 0 ? raw : raw.slice(0, comment)).trimEnd();
    if (line.endsWith('\\')) {
      carried += `${line.slice(0, -1)} `;
      return;
    }
    const words = splitWords(carried + line);
    carried = '';
    if (words.length > 0) visit(words, index + 1, index === lines.length - 1);
  });
  if (carried) throw truncated('its last line is continued');
}

export function parseObj(bytes: Uint8Array): MeshFile {
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new MeshFault('it holds binary data, not OBJ text. Check its format and extension.');
  const positions: number[] = [];
  const parts: MeshPart[] = [];
  let part: Required<MeshPart> | undefined;
  let object: string[] = [];
  let groups: string[] = [];
  // A face may name a vertex that comes later, so the highest index is checked at the end.
  let highest = { index: 0, line: 0 };

  function addVertex(words: string[], line: number): void {
    const numbers = words.slice(1).map((word) => parseNumber(word, line));
    if (!VERTEX_LENGTHS.includes(numbers.length)) {
      throw faultAtLine(line, `a vertex needs 3 coordinates and this has ${numbers.length}; the file may be truncated`);
    }
    positions.push(numbers[0], numbers[1], numbers[2]);
  }

  function addFace(words: string[], line: number, unterminated: boolean): void {
    if (words.length < 4) throw faultAtLine(line, 'a face needs at least 3 corners; the file may be truncated');
    const fields = (word: string) => word.split('/').filter(Boolean).length;
    if (unterminated && fields(words[words.length - 1]) < fields(words[1])) throw truncated('it ends within a face');
    if (!part) {
      part = { names: [...object, ...groups], corners: [], faceSizes: [] };
      parts.push(part);
    }
    for (let at = 1; at < words.length; at++) {
      if (!CORNER.test(words[at])) throw faultAtLine(line, `${quote(words[at])} is not a vertex index`);
      const index = Number.parseInt(words[at], 10);
      const vertex = index < 0 ? positions.length / 3 + index : index - 1;
      if (vertex < 0) throw faultAtLine(line, `vertex index ${index} is out of range; indices start at 1`);
      if (index > highest.index) highest = { index, line };
      part.corners.push(vertex);
    }
    part.faceSizes.push(words.length - 1);
  }

  forEachStatement(text, (words, line, unterminated) => {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') addVertex(words, line);
    else if (keyword === 'f') addFace(words, line, unterminated);
    else if (keyword === 'o') {
      object = words.length > 1 ? [words.slice(1).join(' ')] : [];
      if (part) groups = [];
      part = undefined;
    } else if (keyword === 'g') {
      // Several words are several groups by the standard, and one name with spaces to many exporters.
      groups = words.length > 2 ? [words.slice(1).join(' '), ...words.slice(1)] : words.slice(1);
      part = undefined;
    } else if (keyword === 'surf') {
      throw faultAtLine(line, 'free-form surfaces cannot be read', 'Export the model as polygons.');
    } else if (MANGLED.test(keyword)) throw faultAtLine(line, `${quote(words[0])} is not an OBJ statement`);
  });
  if (highest.index > positions.length / 3) {
    const detail = `vertex index ${highest.index} is out of range; the file has ${positions.length / 3} vertices`;
    throw faultAtLine(highest.line, detail);
  }
  return { positions, parts };
}
