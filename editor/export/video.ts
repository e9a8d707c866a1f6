import { Muxer, StreamTarget } from 'mp4-muxer';
import { InputError } from '../../src/errors.ts';
import type { Pixel } from '../viewport/protocol.ts';

/** H.264 plays everywhere, but not every browser can encode it. */
const CODECS = [
  ['avc', 'avc1.640034'],
  ['avc', 'avc1.420034'],
  ['vp9', 'vp09.00.51.08'],
  ['av1', 'av01.0.13M.08'],
] as const;
/** Spray is hard to compress. */
const BITS_PER_PIXEL = 0.3;
const KEY_FRAME_EVERY = 24;

export interface Film {
  /** It closes the picture. */
  add(picture: ImageBitmap): Promise<void>;
  /** Gives the MP4 file, if it has any frame. */
  close(): Promise<Blob | undefined>;
}

async function encoding([width, height]: Pixel, fps: number) {
  const bitrate = Math.round(Math.max(1e6, BITS_PER_PIXEL * width * height * fps));
  for (const [name, codec] of 'VideoEncoder' in window ? CODECS : []) {
    const config = { codec, width, height, bitrate, framerate: fps };
    if ((await VideoEncoder.isConfigSupported(config)).supported) return { name, config };
  }
  throw new InputError(
    `This browser cannot encode video of ${width} x ${height}. Try a smaller size, or export pictures.`,
  );
}

/** Each picture lasts one frame of the simulation, however long that took. */
export async function openFilm(size: Pixel, fps: number): Promise<Film> {
  const { name, config } = await encoding(size, fps);
  const parts: Blob[] = [];
  const muxer = new Muxer({
    target: new StreamTarget({ onData: (data, _position) => parts.push(new Blob([data as Uint8Array<ArrayBuffer>])) }),
    video: { codec: name, width: size[0], height: size[1], frameRate: Number.isInteger(fps) ? fps : undefined },
    fastStart: 'in-memory',
  });
  let failure: DOMException | undefined;
  const encoder = new VideoEncoder({
    output: (chunk, metadata) => muxer.addVideoChunk(chunk, metadata),
    error: (error) => {
      failure = error;
    },
  });
  encoder.configure(config);
  let count = 0;
  return {
    async add(picture) {
      if (failure) throw new InputError(`The video encoder failed: ${failure.message} Try a smaller size.`);
      const frame = new VideoFrame(picture, { timestamp: Math.round((1e6 * count) / fps), duration: 1e6 / fps });
      encoder.encode(frame, { keyFrame: count++ % KEY_FRAME_EVERY === 0 });
      frame.close();
      picture.close();
      // Cached frames come faster than they are encoded.
      if (encoder.encodeQueueSize > KEY_FRAME_EVERY) await encoder.flush();
    },
    async close() {
      if (failure) return undefined;
      await encoder.flush();
      encoder.close();
      if (count === 0) return undefined;
      muxer.finalize();
      return new Blob(parts);
    },
  };
}
