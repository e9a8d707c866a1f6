import { faultAtLine, MeshFault, quote } from './mesh-file.ts';

/** JavaScript strings end near 512 MiB. */
const MOST_TEXT_BYTES = 500 * 2 ** 20;

function encodingOf(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return 'utf-8';
}

/** The first few hundred characters, for telling formats apart. */
export function textStart(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 512)).trimStart();
}

/** Decodes UTF-8, UTF-16 or, failing those, Windows-1252, without the byte-order mark and end-of-file padding. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > MOST_TEXT_BYTES) {
    throw new MeshFault('text files over 500 MiB cannot be read. Export it as binary STL, binary PLY or GLB.');
  }
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end);
}

export const splitLines = (text: string) => text.split(/\r{0,2}\n|\r/);

export const splitWords = (line: string): string[] => line.match(/\S+/g) ?? [];

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(nan|inf|1\.#)/i;

/** Reads a decimal number. C's spellings of infinity and NaN give NaN, which is a fault only in a vertex in use. */
export function parseNumber(word: string, line: number): number {
  if (DECIMAL.test(word)) return Number(word);
  if (NOT_FINITE.test(word)) return Number.NaN;
  if (/\d,/.test(word)) {
    const remedy = 'Write numbers with a decimal point and only spaces between them, or export in an English locale.';
    throw faultAtLine(line, `${quote(word)} has a comma`, remedy);
  }
  throw faultAtLine(line, `${quote(word)} is not a number`);
}
