import { printable } from '../export/names.ts';

/** Any text as the content or the attribute of an element, in SVG or HTML. */
export function escaped(words: string): string {
  const lines = words.split(/\r?\n/).map((line) => line && printable(line));
  return lines.join('\n').replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

const FONT_SIZE = 13;
export const LINE_HEIGHT = 18;

export const tenths = (pixels: number): number => Number(pixels.toFixed(1));

export function text(x: number, y: number, words: string, anchor = 'middle', more = ''): string {
  return `<text x="${tenths(x)}" y="${tenths(y)}" text-anchor="${anchor}"${more && ` ${more}`}>${escaped(words)}</text>`;
}

/** A generous guess, since the reader's font is not known. */
export function widthOf(words: string): number {
  const ems = (letter: string): number => {
    if (letter > '\u2e7f') return 1;
    return /[ .,:;'()/fijlrt]/.test(letter) ? 0.36 : /[A-Zmw=]/.test(letter) ? 0.76 : 0.58;
  };
  return FONT_SIZE * [...words].reduce((sum, letter) => sum + ems(letter), 0);
}

/** Breaks at spaces. A word that is longer than a line breaks after its punctuation, or else anywhere. */
export function wrapped(words: string, room: number): string[] {
  const lines = [''];
  for (const word of words.split(/\s+/)) {
    const parts = widthOf(word) > room ? `${word} `.split(/(?<=[-=/,_])/) : [`${word} `];
    for (const piece of parts.flatMap((part) => (widthOf(part.trim()) > room ? [...part] : [part]))) {
      const last = lines[lines.length - 1];
      if (last && widthOf((last + piece).trimEnd()) > room) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trim());
}

export interface Theme {
  readonly paper: string;
  readonly ink: string;
  readonly grid: string;
  readonly colours: readonly string[];
}

/** With Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const PRINT: Theme = {
  paper: '#fff',
  ink: '#222',
  grid: '#e4e4e4',
  colours: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'],
};

export function svgFile(title: string, width: number, height: number, parts: readonly string[], theme = PRINT): string {
  const size = `width="${Math.ceil(width)}" height="${Math.ceil(height)}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${size} viewBox="0 0 ${Math.ceil(width)} ${Math.ceil(height)}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="${theme.ink}">`,
    `<title>${escaped(title)}</title>`,
    `<rect ${size} fill="${theme.paper}"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
