import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../errors.ts';
import type { ReadFile } from '../io/mesh-file.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied',
  EEXIST: 'a file is in the way. Choose another folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  ENOSPC: 'the disk is full',
};

async function explaining<T>(action: string, path: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot ${action} "${path}": ${REASONS[code] ?? message}.`);
  }
}

export const readBytes = (path: string): Promise<Uint8Array> => explaining('read', path, readFile(path));
export const writeBytes = (path: string, bytes: Uint8Array): Promise<void> =>
  explaining('write', path, writeFile(path, bytes));
export const makeFolder = (path: string): Promise<unknown> =>
  explaining('make the folder', path, mkdir(path, { recursive: true }));

/** Reads files, and lists folders, by paths relative to `base`. */
export function filesFrom(base: string): ReadFile {
  const list = (folder: string): Promise<string[]> =>
    explaining('list', resolve(base, folder), readdir(resolve(base, folder)));
  return Object.assign((path: string) => readBytes(resolve(base, path)), { list });
}
