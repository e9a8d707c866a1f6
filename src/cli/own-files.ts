import { type FileToWrite, OutputFolder } from './run/folder.ts';

/** The folder is held only briefly, so that one sweep can collect while another waits. */
async function holding(path: string, work: (folder: OutputFolder) => Promise<unknown>): Promise<void> {
  const folder = await OutputFolder.open(path);
  await work(folder).finally(() => folder.close());
}

/** Replaces only what Sluice wrote, and nobody has changed since. */
export const writeOwn = (path: string, files: readonly FileToWrite[]): Promise<void> =>
  holding(path, (folder) => folder.write(files));

/** Throws now if `writeOwn` would later. */
export const refuseForeign = (path: string, names: readonly string[]): Promise<void> =>
  holding(path, (folder) => Promise.all(names.map((name) => folder.refuseForeign(name))));
