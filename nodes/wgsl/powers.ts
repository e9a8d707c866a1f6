import type { Piece } from './translate.ts';

const SMALL_EXPONENT = /^(?:Vec \( )?([1-4])(?:\.0*)?f?(?: \))?$/;

/** Writes `pow(x, 2)`, up to the 4th power, as a product: WGSL's own has no value for x < 0, nor a curvature at 0. */
export function multiplyOutPowers(original: readonly Piece[]): Piece[] {
  const pieces = [...original];
  // From the end, so that inner calls come first.
  for (let call = pieces.length - 2; call >= 0; call--) {
    if (pieces[call].text !== 'pow' || pieces[call + 1].text !== '(') continue;
    let [close, comma] = [call + 1, 0];
    for (let depth = 1; depth > 0; ) {
      const { text } = pieces[++close];
      depth += Number(text === '(') - Number(text === ')');
      if (depth === 1 && text === ',') comma = close;
    }
    const exponent = SMALL_EXPONENT.exec(
      pieces
        .slice(comma + 1, close)
        .map(({ text }) => text)
        .join(' '),
    )?.[1];
    if (!comma || !exponent) continue;
    const piece = (text: string): Piece => ({ text, start: pieces[call].start });
    const factor = [piece('*'), piece('('), ...pieces.slice(call + 2, comma), piece(')')];
    const factors = Array.from({ length: Number(exponent) }, () => factor).flat();
    pieces.splice(call, close + 1 - call, piece('('), piece('1.0'), ...factors, piece(')'));
  }
  return pieces;
}
