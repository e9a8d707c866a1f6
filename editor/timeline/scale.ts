const LABEL_PIXELS = 56;

export const percent = (frame: number, extent: number): string => `${(100 * frame) / extent}%`;

/** The last frame on the ruler. Past the graph's own, it doubles, so that the ruler seldom moves. */
export function extentOf(frames: number, reached: number): number {
  const least = Math.max(1, frames);
  return least * 2 ** Math.max(0, Math.ceil(Math.log2(reached / least)));
}

/** Round frame numbers, as many as have room for their labels. */
export function ticksOf(extent: number, pixels: number): number[] {
  const least = Math.max(1, (extent * LABEL_PIXELS) / Math.max(1, pixels));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: Math.floor(extent / step) + 1 }, (_, index) => index * step);
}
