// Apart from the reader, so that the editor fetches the compressor only when it packs something.
import { gzipSync } from 'fflate';

const CHUNK = 0x8000;

/** A file's bytes as a graph stores them. */
export function embed(bytes: Uint8Array): string {
  const packed = gzipSync(bytes, { mtime: 0 });
  let binary = '';
  for (let at = 0; at < packed.length; at += CHUNK) binary += String.fromCharCode(...packed.subarray(at, at + CHUNK));
  return btoa(binary);
}
