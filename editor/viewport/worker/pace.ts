import type { Pixel } from '../protocol.ts';

/** Of the time that a frame takes, the share that drawing it may add. */
const SHARE = 1 / 3;
/** What a draft may always take, and never, in milliseconds. */
const BUDGET = { hardware: { least: 12, most: 40 }, software: { least: 70, most: 500 } };
/** With fewer, a draft is too blurred to be of use. */
const FEWEST_PIXELS = { steering: 34_000, playing: 76_000 };
/** After a picture, the solver has the adapter to itself for this many times as long. */
const REST = 1.25;
/** Sizes come in steps, since each new one takes new textures. */
const STEPS = 10;
const MOST_PIXELS = 8.5e6;

/** Decides how finely, and how often, to draw while things move. */
export class Pace {
  private msPerPixel: number | undefined;
  private frameMs = 0;
  private restUntil = 0;

  constructor(private readonly software: boolean) {}

  /** The size of a finished picture. */
  full([width, height]: Pixel, pixelRatio: number): Pixel {
    return sized([width, height], Math.min(pixelRatio, Math.sqrt(MOST_PIXELS / (width * height))));
  }

  /** `steering` is for a camera that follows the pointer, and cannot wait as long as a slow frame can. */
  draft(size: Pixel, pixelRatio: number, steering: boolean): Pixel {
    const { least, most } = BUDGET[this.software ? 'software' : 'hardware'];
    const budget = steering ? least : Math.min(Math.max(SHARE * this.frameMs, least), most);
    const fewest = FEWEST_PIXELS[steering ? 'steering' : 'playing'];
    const pixels = Math.max(fewest, budget / (this.msPerPixel ?? (this.software ? Infinity : 0)));
    return this.full(size, Math.min(Math.ceil(STEPS * Math.sqrt(pixels / (size[0] * size[1]))) / STEPS, pixelRatio));
  }

  drew([width, height]: Pixel, ms: number): void {
    const cost = Math.max(ms, 0.1) / (width * height);
    // A draw that had to compile a shader, or to wait for the solver, says little.
    const before = Math.min(this.msPerPixel ?? cost, 2 * cost);
    this.msPerPixel = 0.5 * (before + Math.min(cost, 2 * before));
  }

  /** Whether to draw a frame that took `frameMs` to come. Where even a coarse draft is slow, frames are skipped. */
  admits(frameMs: number, now: number): boolean {
    this.frameMs = frameMs;
    return now >= this.restUntil;
  }

  /** Notes what a frame's picture took in all. */
  spent(ms: number, now: number): void {
    this.restUntil = now + REST * (Math.min(ms, BUDGET.software.most) - BUDGET.hardware.least);
  }
}

function sized([width, height]: Pixel, ratio: number): Pixel {
  return [Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio))];
}
