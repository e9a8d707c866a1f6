import { InputError } from '../errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { folderOf, type ReadFile } from './mesh-file.ts';

async function unpack(packed: Uint8Array<ArrayBuffer>, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  const chunks = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  for (let at = 0, next = await chunks.read(); !next.done; next = await chunks.read()) {
    // This throws on a stream that holds more than it claims.
    bytes.set(next.value, at);
    at += next.value.length;
  }
  return bytes;
}

/** The bytes of the file `name`, if it is among a graph's `files`. */
export async function readEmbedded(
  files: Readonly<Record<string, string>> | undefined,
  name: string,
): Promise<Uint8Array | undefined> {
  if (!files || !Object.hasOwn(files, name)) return undefined;
  try {
    const packed = Uint8Array.from(atob(files[name]), (letter) => letter.charCodeAt(0));
    // Gzip ends with the unpacked size, and no more than that is unpacked.
    const size = new DataView(packed.buffer).getUint32(packed.length - 4, true);
    if (size <= LIMITS.embeddedMiB * 2 ** 20) return await unpack(packed, size);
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
  const read: ReadFile = async (path) => (await readEmbedded(files(), path)) ?? elsewhere(path);
  read.list = async (folder, wanted) => {
    const names = Object.keys(files() ?? {}).flatMap((path) =>
      folderOf(path) === folder ? path.slice(folder.length) : [],
    );
    return names.some(wanted) ? names : elsewhere.list?.(folder, wanted);
  };
  return read;
}
