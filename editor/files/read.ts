import { library, loadAll, loadFor } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { graphFromJson, readJson } from '../../src/graph/file.ts';
import { checkFileSize } from '../../src/graph/limits.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { withFilesEmbedded } from '../../src/io/bundle.ts';
import type { ReadFile } from '../../src/io/mesh-file.ts';
import { baseName } from '../../src/io/mesh-file.ts';
import { decodeText } from '../../src/io/text.ts';
import { withAllFilesEmbedded } from '../../src/lab/experiment/files.ts';
import { experimentFromJson, isExperiment } from '../../src/lab/experiment/format.ts';
import { notify } from '../ui/notices.ts';
import { readFragment } from './link.ts';
import { addMesh } from './meshes.ts';
import { missingFiles } from './missing.ts';
import { openDocument } from './open.ts';
import { bytesOf, givenFiles, meshNames } from './pick.ts';

const isGraph = ({ name }: File): boolean => /\.json(\.txt)?$/i.test(name);

/** Opens a graph or an experiment, with those of its meshes that come with it; or adds meshes to the open one. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const [graphs, meshes] = [files.filter(isGraph), meshNames(files)];
  if (graphs.length > 1) throw new InputError(`These are ${graphs.length} graphs. Open one at a time.`);
  if (graphs.length === 1) {
    const [file] = graphs;
    checkFileSize(file.size, file.name);
    const readGiven = givenFiles(files, (path) => `"${path}" was not given.`);
    await openBytes(await bytesOf(file), file.name, readGiven);
  } else if (files.length > 0 && meshes.length === 0) {
    throw new InputError(`${files[0].name} is not a graph (.json) or a mesh (.obj, .stl, .ply, .gltf or .glb).`);
  } else for (const mesh of meshes) await addMesh(mesh, files, mesh === meshes[0]);
}

/** Opens a graph that is served beside the page. */
export async function openServed(file: string, address: string): Promise<void> {
  const bytes = await fetchBeside(file, location.href);
  checkFileSize(bytes.length, baseName(file));
  const base = new URL(file, location.href).href;
  await openBytes(
    bytes,
    baseName(file),
    (path) => fetchBeside(path.replace(/[%#?]/g, encodeURIComponent), base),
    address,
  );
}

export async function openLink(fragment: string): Promise<void> {
  const { json, name } = await readFragment(fragment);
  const readNone = givenFiles([], (path) => `"${path}" is not in the link.`);
  await openJson(json, 'The link', name, readNone, fragment);
}

async function fetchBeside(path: string, base: string): Promise<Uint8Array> {
  if (!URL.canParse(path, base) || new URL(path, base).origin !== location.origin)
    throw new InputError(`"${path}" is not on this site. Download it, and drop it on the page.`);
  const response = await fetch(new URL(path, base), { mode: 'same-origin' }).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(`Cannot fetch "${path}": ${response?.status ?? 'no answer'}. Check the address.`);
  return new Uint8Array(await response.arrayBuffer());
}

async function openBytes(bytes: Uint8Array, source: string, readFile: ReadFile, address?: string): Promise<void> {
  const name = source.replace(/(\.litegraph|\.experiment)?\.json(\.txt)?$/i, '') || 'untitled';
  await openJson(readJson(decodeText(bytes), source), source, name, readFile, address);
}

async function openJson(
  json: unknown,
  source: string,
  name: string,
  readFile: ReadFile,
  address?: string,
): Promise<void> {
  let graph: Graph;
  if (isExperiment(json)) {
    const read = experimentFromJson(json, source);
    for (const each of new Set(read.graphs)) await loadFor(each);
    const experiment = await withAllFilesEmbedded(read, library, readFile);
    await (await import('../lab/experiments.ts')).openExperiment(experiment, name, address);
    [graph] = experiment.graphs;
  } else {
    graph = await withFilesEmbedded(await graphIn(json, source), library, readFile);
    await openDocument(graph, name, { address });
  }
  const missing = missingFiles(graph);
  if (missing) notify(`${source} names ${missing}, which it does not hold. Drop that on the page.`, { tone: 'error' });
}

/** With its node types loaded. */
async function graphIn(json: unknown, source: string): Promise<Graph> {
  const isLiteGraph =
    Array.isArray((json as { nodes?: unknown } | null)?.nodes) && !Object.hasOwn(json as object, 'format');
  if (isLiteGraph) await loadAll();
  const graph: Graph = isLiteGraph
    ? (await import('../litegraph/import.ts')).fromLiteGraph(json, library, source)
    : graphFromJson(json, source);
  await loadFor(graph);
  return graph;
}
