import { lstat, open, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../errors.ts';
import { utf8 } from '../../io/export/bytes.ts';
import { explaining, makeFolder, PARTIAL, writeAtomically } from '../files.ts';
import { checkpointsAmong, checksumOf } from './checkpoint.ts';
import { lockFolder } from './lock.ts';

/** A line for each file that a run was about to write: its size, its checksum and its name. */
const LEDGER = '.sluice-files';

export interface FileToWrite {
  readonly name: string;
  readonly bytes: Uint8Array | readonly Uint8Array[];
}

const chunksOf = ({ bytes }: FileToWrite): readonly Uint8Array[] => (bytes instanceof Uint8Array ? [bytes] : bytes);
const markOf = (chunks: readonly Uint8Array[]): string =>
  `${chunks.reduce((size, { length }) => size + length, 0)} ${checksumOf(chunks).toString(16)}`;
const lineOf = (name: string, mark: string): string => `${mark} ${name}\n`;

/** The folder of a run. It replaces or removes a file only if a run wrote it, and nobody has changed it since. */
export class OutputFolder {
  /** The contents that each file may have. A run can be killed between the ledger and the file, so there may be several.
   * The file that was written last comes last. */
  private readonly marks = new Map<string, string[]>();
  /** The size and time of files known to be whole, which need not be read again. */
  private readonly stamps = new Map<string, string>();
  private isChanged = false;

  private constructor(
    readonly path: string,
    private readonly unlock: () => void,
  ) {}

  static async open(path: string): Promise<OutputFolder> {
    await makeFolder(path);
    const folder = new OutputFolder(path, await explaining('write in', path, lockFolder(path)));
    for (const name of await folder.names()) if (PARTIAL.test(name)) await rm(join(path, name), { force: true });
    const ledger = await readFile(join(path, LEDGER), 'utf8').catch(() => '');
    for (const [, mark, name] of ledger.matchAll(/^(\d+ [\da-f]+) (.+)$/gm))
      folder.note(name, [...new Set([...(folder.marks.get(name) ?? []), mark])]);
    return folder;
  }

  names(): Promise<string[]> {
    return explaining('read', this.path, readdir(this.path));
  }

  /** The files that a run wrote, in that order, whether or not they were changed later. */
  async written(): Promise<string[]> {
    const present = new Map((await this.names()).map((name) => [name.normalize(), name]));
    return [...this.marks.keys()].flatMap((name) => present.get(name) ?? []);
  }

  async owns(name: string): Promise<boolean> {
    const marks = this.marks.get(name.normalize());
    const stamp = marks && (await this.stampOf(name));
    if (!marks || !stamp) return false;
    if (this.stamps.get(name) === stamp) return true;
    const bytes = await readFile(join(this.path, name)).catch(() => undefined);
    if (!bytes || !marks.includes(markOf([bytes]))) return false;
    this.stamps.set(name, stamp);
    return true;
  }

  /** Throws if something that no run wrote has this name. */
  async refuseForeign(name: string): Promise<void> {
    const path = join(this.path, name);
    if (!(await lstat(path).catch(() => undefined)) || (await this.owns(name))) return;
    const why = this.marks.has(name.normalize()) ? 'it has changed since a run wrote it' : 'no run wrote it';
    throw new InputError(`"${path}" is in the way, and ${why}. Move it, or choose another --out.`);
  }

  /** Each file appears whole or not at all, and in this order. */
  async write(files: readonly FileToWrite[]): Promise<void> {
    if (files.length === 0) return;
    for (const { name } of files) await this.refuseForeign(name);
    const marks = files.map((file) => markOf(chunksOf(file)));
    // The last line may have been cut short, hence the blank one.
    await this.append(`\n${files.map(({ name }, at) => lineOf(name, marks[at])).join('')}`);
    for (const [at, file] of files.entries()) {
      const path = join(this.path, file.name);
      await explaining('write', path, writeAtomically(path, chunksOf(file)));
      this.note(file.name, [marks[at]]);
      this.stamps.set(file.name, (await this.stampOf(file.name)) as string);
    }
  }

  /** Leaves a file that is not the run's own. */
  async remove(name: string): Promise<void> {
    if (!(await this.owns(name))) return;
    await explaining('remove', join(this.path, name), rm(join(this.path, name)));
    this.marks.delete(name);
    this.stamps.delete(name);
  }

  /** Drops the ledger's outdated lines, if there is room to. */
  async close(): Promise<void> {
    try {
      if (!this.isChanged) return;
      const written = (await this.written()).map((name) => name.normalize());
      // Only the checkpoints' order matters. The rest would tell a resumed run's folder from an unbroken one's.
      const checkpoints = new Set(checkpointsAmong(written).map(({ name }) => name));
      const names = [
        ...written.filter((name) => !checkpoints.has(name)).sort(),
        ...written.filter((name) => checkpoints.has(name)),
      ];
      const lines = names.flatMap((name) => (this.marks.get(name) as string[]).map((mark) => lineOf(name, mark)));
      await writeAtomically(join(this.path, LEDGER), [utf8(lines.join(''))]);
    } catch {
      // The longer ledger is as good.
    } finally {
      this.unlock();
    }
  }

  private note(name: string, marks: string[]): void {
    this.marks.delete(name);
    this.marks.set(name, marks);
  }

  private async stampOf(name: string): Promise<string | undefined> {
    const stats = await lstat(join(this.path, name)).catch(() => undefined);
    return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ino}` : undefined;
  }

  private append(text: string): Promise<void> {
    this.isChanged = true;
    const work = async (): Promise<void> => {
      const ledger = await open(join(this.path, LEDGER), 'a');
      try {
        await ledger.appendFile(text);
        await ledger.datasync();
      } finally {
        await ledger.close();
      }
    };
    return explaining('write in', this.path, work());
  }
}
