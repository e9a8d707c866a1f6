import { InputError } from '../errors.ts';
import { levelsOf, namesRead, storedParams } from '../graph/declared.ts';
import { textsIn } from '../graph/expression.ts';
import { isFormula } from '../graph/params.ts';
import { type Graph, own, type ParamValue } from '../graph/schema.ts';
import { isFileOf, isSequenceName } from '../graph/sequence-names.ts';
import type { Catalog } from '../graph/signature.ts';
import { embeddedFirst, readEmbedded } from './embedded.ts';
import { findSequence } from './find-sequence.ts';
import type { ReadFile } from './mesh-file.ts';
import { readMesh } from './read-mesh.ts';

/** The names that a graph's file parameters have, or may take through a formula. */
export function filesNamed(graph: Graph, catalog: Catalog): string[] {
  const levels = new Map(levelsOf(graph));
  const names = storedParams(graph, catalog).flatMap(({ level, decl, value }) => {
    if (decl.type !== 'file') return [];
    const read = namesRead(value).flatMap((name) => own(levels.get(level)?.params, name) ?? []);
    return [value, ...read.flatMap((other) => other.options ?? [other.default])].flatMap(textsOf);
  });
  return [...new Set(names)].filter(Boolean);
}

function textsOf(value: ParamValue): string[] {
  return typeof value === 'string' ? [value] : isFormula(value) && 'expr' in value ? textsIn(value.expr) : [];
}

/** Reads a mesh, and all that any choice of its animation would need. */
export async function readWithBuffers(name: string, readFile: ReadFile): Promise<void> {
  const { clips = [] } = await readMesh(name, readFile).catch((error) => {
    if (!/\.(gltf|glb)$/i.test(name)) throw error;
    // A file whose animation is broken is still of use at rest.
    return readMesh(name, readFile, { clip: 'none' });
  });
  if (/\.gltf$/i.test(name))
    for (const clip of clips) if (!clip.playing) await readMesh(name, readFile, { clip: clip.name });
}

/** A file and those that it refers to, as a .gltf does to its .bin, or a sequence's files. Any that cannot be read are left out. */
async function withCompanions(name: string, readFile: ReadFile): Promise<Map<string, Uint8Array>> {
  const found = new Map<string, Uint8Array>();
  const recording: ReadFile = async (path) => found.set(path, await readFile(path)).get(path) as Uint8Array;
  try {
    if (/\.(gltf|glb)$/i.test(name)) await readWithBuffers(name, recording);
    else for (const { path } of (await findSequence(name, readFile)) ?? [{ path: name }]) await recording(path);
  } catch (error) {
    // The node that needs the file reports it, and the graph still opens.
    if (!(error instanceof InputError)) throw error;
  }
  return found;
}

/** The graph with a copy of each file that it names. Copies that it already holds stay. */
export async function withFilesEmbedded(graph: Graph, catalog: Catalog, readFile: ReadFile): Promise<Graph> {
  const { embed } = await import('./embed.ts');
  const files = new Map(Object.entries(graph.files ?? {}));
  const read = embeddedFirst(() => graph.files, readFile);
  for (const name of filesNamed(graph, catalog)) {
    for (const [path, bytes] of await withCompanions(name, read)) if (!files.has(path)) files.set(path, embed(bytes));
  }
  return files.size ? { ...graph, files: Object.fromEntries(files) } : graph;
}

/** Drops the files that nothing names. Any text counts, since a node of unknown type may mean a file by it. */
export async function withoutUnusedFiles(graph: Graph): Promise<Graph> {
  const { files = {}, ...rest } = graph;
  const texts = new Set(
    levelsOf(graph)
      .flatMap(([, { params = {}, nodes }]) => [
        ...Object.values(params).flatMap((decl) => [decl.default, ...(decl.options ?? [])]),
        ...Object.values(nodes).flatMap((node) => Object.values(node.params ?? {})),
      ])
      .flatMap(textsOf),
  );
  const patterns = [...texts].filter(isSequenceName);
  const isNamed = (name: string): boolean => texts.has(name) || patterns.some((pattern) => isFileOf(pattern, name));
  const used = new Set(Object.keys(files).filter(isNamed));
  for (const name of [...used].filter((path) => /\.(gltf|glb)$/i.test(path))) {
    await withCompanions(name, async (path) => {
      used.add(path);
      return (await readEmbedded(files, path)) ?? Promise.reject(new InputError(`cannot read "${path}".`));
    });
  }
  const kept = Object.entries(files).filter(([name]) => used.has(name));
  return kept.length ? { ...rest, files: Object.fromEntries(kept) } : rest;
}
