import type { Colouring, Scene } from './scene.ts';

export type Range = readonly [number, number];

/** What the ends of a picture's colour maps stand for, and the length of its longest vector. Absent without data. */
export interface Ranges {
  readonly particles?: Range;
  /** Also of a field that is drawn as a volume. */
  readonly slice?: Range;
  readonly longest?: number;
  /** From the first glow of smoke to its full glow. */
  readonly heat?: Range;
}

/** The inverse of `orderedFromFloat` in common.wgsl. */
function floatFromOrdered(ordered: number): number {
  return new Float32Array(Uint32Array.of(ordered >>> 31 ? ordered & 0x7fffffff : ~ordered).buffer)[0];
}

/** Mirrors `fittedRange` in colour-maps.wgsl. */
function rangeOf({ map, range }: Colouring, [least, most]: Uint32Array): Range | undefined {
  if (range || most === 0) return range;
  const [low, high] = [floatFromOrdered(~least), floatFromOrdered(most)];
  const reach = Math.max(-low, high);
  return map === 'coolwarm' && low < 0 && high > 0 ? [-reach, reach] : [low, high];
}

/** `words` is the shaders' `Ranges`. */
export function decodeRanges({ particles, slice, smoke, arrows }: Scene, words: Uint32Array): Ranges {
  const field = slice?.colouring ?? smoke?.colouring;
  return {
    particles: particles?.values && rangeOf(particles.colouring, words),
    slice: field && rangeOf(field, words.subarray(4)),
    longest: arrows && rangeOf({ map: 'viridis' }, words.subarray(8))?.[1],
    heat: smoke?.heat && rangeOf({ map: 'viridis', range: smoke.heat.range }, words.subarray(12)),
  };
}
