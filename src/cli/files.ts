import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../errors.ts';
import type { ReadFile } from '../io/mesh-file.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  EEXIST: 'a file is in the way. Choose another folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
};

/** The names of files that were still being written. */
export const PARTIAL = /^\.sluice-partial-\d+-\d+$/;
let partials = 0;

export async function explaining<T>(action: string, path: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', errno, message } = error as NodeJS.ErrnoException;
    // Older versions of Node have no name for EDQUOT.
    throw new InputError(`cannot ${action} "${path}": ${REASONS[errno === -122 ? 'EDQUOT' : code] ?? message}.`);
  }
}

/** The file gets its name only once all of it is on the disk. */
export async function writeAtomically(path: string, chunks: readonly Uint8Array[]): Promise<void> {
  const partial = join(dirname(path), `.sluice-partial-${process.pid}-${partials++}`);
  try {
    const file = await open(partial, 'w');
    try {
      for (const chunk of chunks) await file.writeFile(chunk);
      await file.datasync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  }
}

export const readBytes = (path: string): Promise<Uint8Array> => explaining('read', path, readFile(path));
export const writeBytes = (path: string, bytes: Uint8Array): Promise<void> =>
  explaining('write', path, writeAtomically(path, [bytes]));
export const makeFolder = (path: string): Promise<unknown> =>
  explaining('make the folder', path, mkdir(path, { recursive: true }));

/** Reads files, and lists folders, by paths relative to `base`. */
export function filesFrom(base: string): ReadFile {
  const list = (folder: string): Promise<string[]> =>
    explaining('list', resolve(base, folder), readdir(resolve(base, folder)));
  return Object.assign((path: string) => readBytes(resolve(base, path)), { list });
}
