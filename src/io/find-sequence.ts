// Which files a name like `wave_####.obj` stands for.
import { InputError } from '../errors.ts';
import { isSequenceName, numberedPath, numberIn } from '../graph/sequence-names.ts';
import { folderOf, type ReadFile } from './mesh-file.ts';

export interface Numbered {
  readonly path: string;
  readonly number: number;
}

/** Where a folder cannot be listed: the numbers that programs start from, and how many in a row may be missing. */
const USUAL_STARTS = [0, 1000];
const LONGEST_GAP = 10;

const exists = (path: string, readFile: ReadFile): Promise<boolean> => readFile(path).then(Boolean, () => false);

async function byTrial(pattern: string, readFile: ReadFile): Promise<string[]> {
  const found: string[] = [];
  for (const start of USUAL_STARTS) {
    for (let number = start, last = start; number <= last + LONGEST_GAP + 1; number++) {
      const path = numberedPath(pattern, number);
      if (!(await exists(path, readFile))) continue;
      found.push(path);
      last = number;
    }
    if (found.length > 0) break;
  }
  return found;
}

/** A sequence's files in order, or nothing if `pattern` names one file. A file may have a # in its own name. */
export async function findSequence(pattern: string, readFile: ReadFile): Promise<Numbered[] | undefined> {
  if (!isSequenceName(pattern) || (await exists(pattern, readFile))) return undefined;
  const folder = folderOf(pattern);
  const listed = await readFile.list?.(folder, (name) => numberIn(pattern, folder + name) !== undefined);
  const files = (listed?.map((name) => folder + name) ?? (await byTrial(pattern, readFile)))
    .flatMap((path) => {
      const number = numberIn(pattern, path);
      return number === undefined ? [] : [{ path, number }];
    })
    .sort((a, b) => a.number - b.number || a.path.length - b.path.length);
  if (files.length === 0)
    throw new InputError(`Mesh "${pattern}": no file has that name, with a number in place of the #. Check the path.`);
  const twin = files.findIndex(({ number }, at) => number === files[at + 1]?.number);
  if (twin >= 0) {
    const [a, b] = [files[twin], files[twin + 1]];
    throw new InputError(`Mesh "${pattern}": "${a.path}" and "${b.path}" are both frame ${a.number}. Move one away.`);
  }
  return files;
}
