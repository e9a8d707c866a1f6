import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { library } from '../../nodes/index.ts';
import { InputError } from '../errors.ts';
import { decodeText } from '../io/text.ts';
import { addPlugin } from '../library/own-node.ts';
import { readBytes } from './files.ts';

export interface Plugin {
  /** Absolute, with links resolved. */
  readonly path: string;
  /** Of the text that was run, which is the whole of its code. In hex. */
  readonly sha256: string;
}

const loaded: Plugin[] = [];

/** The plugins in use, in the order given. */
export const loadedPlugins = (): readonly Plugin[] => loaded;

/** Adds the nodes of each `--plugin` file to the library. Nothing else loads code: a graph cannot ask for a plugin. */
export async function loadPlugins(files: readonly string[] = []): Promise<void> {
  for (const file of files) {
    const source = await pluginSource(file);
    const path = realpathSync(file);
    if (loaded.some((plugin) => plugin.path === path)) continue;
    await addPlugin(library, file, () => importAlone(source, file));
    loaded.push({ path, sha256: createHash('sha256').update(source).digest('hex') });
  }
}

export async function pluginSource(file: string): Promise<string> {
  const bytes = await readBytes(file).catch((error: Error) => {
    throw new InputError(`--plugin ${error.message}`);
  });
  return decodeText(bytes);
}

/** From its text and not its path, so that no package.json or node_modules nearby gives it what a browser could not. */
async function importAlone(source: string, file: string): Promise<object> {
  const named = `${source}\n//# sourceURL=${pathToFileURL(file)}`;
  try {
    return await import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(named).toString('base64')}`);
  } catch (error) {
    const { code, message = '' } = (error ?? {}) as NodeJS.ErrnoException;
    if (code === 'ERR_UNSUPPORTED_RESOLVE_REQUEST' || code === 'ERR_INVALID_URL') {
      const what = /specifier (".*?")/.exec(message)?.[1] ?? 'another module';
      throw new InputError(`Plugin "${file}" imports ${what}. A plugin is one file: copy that code in, or bundle it.`);
    }
    const line = error instanceof SyntaxError ? lineOfSyntaxError(source) : undefined;
    if (line === undefined) throw error;
    const remedy = /\.[mc]?tsx?$/.test(file) ? ' A plugin is JavaScript: compile it, or give its types in JSDoc.' : '';
    throw new InputError(`Plugin "${file}", line ${line}: ${message}.${remedy}`);
  }
}

/** A failed import does not tell where, but Node's own check does. */
function lineOfSyntaxError(source: string): string | undefined {
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--check'], {
    input: source,
    encoding: 'utf8',
  });
  return /^\[stdin\]:(\d+)/m.exec(stderr)?.[1];
}
