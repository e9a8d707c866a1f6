import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '../../src/errors.ts';
import type { OutputFile } from '../../src/io/export/items.ts';
import { download } from '../files/pick.ts';

/** Where the files of an export go. */
export interface Sink {
  add(files: readonly OutputFile[]): Promise<void>;
  /** Gives the name of what it made, if any file was added. */
  close(): Promise<string | undefined>;
}

/** A plain ZIP file ends at 4 GiB and 65,535 files. These leave room for the last frame and the index files. */
const ZIP_LIMITS = { bytes: 3.5e9, files: 65_000 };

export function zipSink(name: string): Sink {
  // A browser can move a Blob out of memory, which it cannot do with an array.
  const parts: Blob[] = [];
  const zip = new Zip((_, chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  const used = { bytes: 0, files: 0 };
  let isFull = false;
  return {
    async add(files) {
      for (const file of files) {
        const entry = new ZipPassThrough(file.name);
        zip.add(entry);
        entry.push(file.bytes, true);
        used.bytes += file.bytes.length;
        used.files += 1;
      }
      if (isFull || (used.bytes < ZIP_LIMITS.bytes && used.files < ZIP_LIMITS.files)) return;
      isFull = true;
      throw new InputError(
        'A ZIP file holds no more. Export the rest by itself, or to a folder, or with "sluice run".',
      );
    },
    async close() {
      if (used.files === 0) return undefined;
      zip.end();
      download(`${name}.zip`, new Blob(parts), 'application/zip');
      return `${name}.zip`;
    },
  };
}

type Picker = { showDirectoryPicker(options: { mode: 'readwrite' }): Promise<FileSystemDirectoryHandle> };

export const canPickFolders = (): boolean => 'showDirectoryPicker' in window;

/** Asks for a folder, and writes into a new one inside it, so that nothing is replaced. */
export async function folderSink(name: string): Promise<Sink> {
  const parent = await (window as unknown as Picker).showDirectoryPicker({ mode: 'readwrite' });
  const isTaken = (wanted: string): Promise<boolean> =>
    parent.getDirectoryHandle(wanted).then(
      () => true,
      (error: DOMException) => error.name !== 'NotFoundError',
    );
  let folder: FileSystemDirectoryHandle | undefined;
  const create = async (): Promise<FileSystemDirectoryHandle> => {
    let free = name;
    for (let copy = 2; copy < 1000 && (await isTaken(free)); copy++) free = `${name}-${copy}`;
    return parent.getDirectoryHandle(free, { create: true });
  };
  return {
    async add(files) {
      for (const file of files) {
        folder ??= await create();
        const stream = await (await folder.getFileHandle(file.name, { create: true })).createWritable();
        await stream.write(file.bytes as Uint8Array<ArrayBuffer>);
        await stream.close();
      }
    },
    close: async () => folder && `the folder ${folder.name}`,
  };
}
