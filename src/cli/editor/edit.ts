import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { presets } from '../../../graphs/presets.ts';
import { library } from '../../../nodes/index.ts';
import { InputError } from '../../errors.ts';
import { graphFromJson, serializeGraph } from '../../graph/file.ts';
import { withFilesEmbedded } from '../../io/bundle.ts';
import { withAllFilesEmbedded } from '../../lab/experiment/files.ts';
import { experimentFromJson, isExperiment, serializeExperiment } from '../../lab/experiment/format.ts';
import { loadRunnable } from '../experiment.ts';
import { filesFrom, makeFolder, readBytes, writeBytes } from '../files.ts';
import { readJsonFile } from '../load.ts';
import { showInBrowser } from './offer.ts';
import { pluginFiles, servedStem } from './plugin-files.ts';
import { type Content, type Served, serve } from './serve.ts';

export interface EditOptions {
  readonly port?: number;
  readonly open: boolean;
  readonly software?: boolean;
  readonly out?: string;
}

/** A browser keeps autosaves by origin, so the port stays the same from run to run. */
const USUAL_PORT = 7584;
const PORTS_TRIED = 20;

/** What to put after the editor's URL, and the files that this needs beside the page. */
interface Opening {
  readonly query: string;
  readonly files: ReadonlyMap<string, Content>;
}

export async function edit(graph: string | undefined, options: EditOptions): Promise<void> {
  const { query, files } = await openingOf(graph);
  const folder = await builtEditor();
  const opening = { query, files: new Map([...files, ...pluginFiles(folder)]) };
  if (options.out !== undefined) return writeSite(folder, opening, options.out);
  const url = (await serveOnPort(folder, opening, options.port)).url + opening.query;
  console.log(`The editor is at ${url}`);
  console.error('Ctrl+C stops it.');
  if (options.open) await showInBrowser(url, options.software ?? false);
}

/** The command runs from its bundle: in dist/package/node once installed, and in dist/cli in a checkout. */
async function builtEditor(): Promise<string> {
  const bundle = dirname(fileURLToPath(import.meta.url));
  if (import.meta.env.PACKAGED) return join(bundle, '..', 'editor');
  const { ensureEditorBuilt } = await import('../../../scripts/lib/build-editor.mjs');
  return ensureEditorBuilt(join(bundle, '..', '..'));
}

async function openingOf(graph: string | undefined): Promise<Opening> {
  if (graph === undefined) return { query: '', files: new Map() };
  if (presets.has(graph)) return { query: `?preset=${graph}`, files: new Map() };
  const content = (): Promise<string> => standAlone(graph);
  // What is no graph is refused here, in the words of the other commands. One that only needs repair opens.
  await content().catch(async (error) => {
    await loadRunnable(graph);
    throw error;
  });
  const name = `${servedStem(graph.replace(/\.experiment(?=\.json$)/, ''))}.json`;
  return { query: `?graph=${encodeURIComponent(name)}`, files: new Map([[name, content]]) };
}

/** The page cannot read the user's folders, so the graph brings its meshes. */
async function standAlone(path: string): Promise<string> {
  const [json, readFile] = [await readJsonFile(path), filesFrom(dirname(path))];
  if (isExperiment(json))
    return serializeExperiment(await withAllFilesEmbedded(experimentFromJson(json, path), library, readFile));
  return serializeGraph(await withFilesEmbedded(graphFromJson(json, path), library, readFile));
}

async function serveOnPort(folder: string, { files }: Opening, wanted: number | undefined): Promise<Served> {
  const ports = wanted === undefined ? Array.from({ length: PORTS_TRIED }, (_, next) => USUAL_PORT + next) : [wanted];
  for (const port of ports) {
    const served = await serve(folder, port, files).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    });
    if (!served) continue;
    if (port !== ports[0])
      console.error(`Port ${ports[0]} is taken, so this is ${port}. A browser keeps separate autosaves for each port.`);
    return served;
  }
  throw new InputError(`port ${ports[0]} is taken or not allowed. Choose another with --port; 0 takes any free one.`);
}

async function writeSite(folder: string, { query, files }: Opening, out: string): Promise<void> {
  const page = join(out, 'index.html');
  if (existsSync(page) && !readFileSync(page, 'utf8').includes('<title>Sluice</title>'))
    throw new InputError(`"${page}" is some other page, and would be overwritten. Choose another --out.`);
  const taken = [...files.keys()].map((name) => join(out, name)).find((path) => !existsSync(page) && existsSync(path));
  if (taken) throw new InputError(`"${taken}" would be overwritten. Choose an empty folder for --out.`);
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const from = join(entry.parentPath, entry.name);
    const to = join(out, relative(folder, from));
    await makeFolder(dirname(to));
    await writeBytes(to, await readBytes(from));
  }
  for (const [name, content] of files) {
    await makeFolder(dirname(join(out, name)));
    await writeBytes(join(out, name), Buffer.from(await content()));
  }
  console.log(`Wrote the editor to ${out}. Serve that folder over HTTPS or on localhost, and open index.html${query}`);
}
