import { gunzipSync, gzipSync } from 'fflate';
import { InputError } from '../errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { folderOf, type ReadFile } from './mesh-file.ts';

const CHUNK = 0x8000;

/** A file's bytes as a graph stores them. */
export function embed(bytes: Uint8Array): string {
  const packed = gzipSync(bytes, { mtime: 0 });
  let binary = '';
  for (let at = 0; at < packed.length; at += CHUNK) binary += String.fromCharCode(...packed.subarray(at, at + CHUNK));
  return btoa(binary);
}

/** The bytes of the file `name`, if it is among a graph's `files`. */
export function readEmbedded(
  files: Readonly<Record<string, string>> | undefined,
  name: string,
): Uint8Array | undefined {
  if (!files || !Object.hasOwn(files, name)) return undefined;
  try {
    const packed = Uint8Array.from(atob(files[name]), (letter) => letter.charCodeAt(0));
    // Gzip ends with the unpacked size, and no more than that is unpacked.
    const size = new DataView(packed.buffer).getUint32(packed.length - 4, true);
    if (size <= LIMITS.embeddedMiB * 2 ** 20) return gunzipSync(packed);
  } catch {
    throw new InputError(`cannot read "${name}": the copy inside the graph is damaged. Add the file again.`);
  }
  throw new InputError(
    `cannot read "${name}": the copy inside the graph is damaged, or over ${LIMITS.embeddedMiB} MiB. Add the file again, or keep it beside the graph.`,
  );
}

/** Reads a graph's own copies of files, and others from `elsewhere`. A sequence comes wholly from one or the other. */
export function embeddedFirst(
  files: () => Readonly<Record<string, string>> | undefined,
  elsewhere: ReadFile,
): ReadFile {
  const read: ReadFile = async (path) => readEmbedded(files(), path) ?? elsewhere(path);
  read.list = async (folder, wanted) => {
    const names = Object.keys(files() ?? {}).flatMap((path) =>
      folderOf(path) === folder ? path.slice(folder.length) : [],
    );
    return names.some(wanted) ? names : elsewhere.list?.(folder, wanted);
  };
  return read;
}
