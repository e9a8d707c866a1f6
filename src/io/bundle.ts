import { InputError } from '../errors.ts';
import { levelsOf, namesRead, storedParams } from '../graph/declared.ts';
import { textsIn } from '../graph/expression.ts';
import { isFormula } from '../graph/params.ts';
import { type Graph, own, type ParamValue } from '../graph/schema.ts';
import type { Catalog } from '../graph/signature.ts';
import { embed, readEmbedded } from './embedded.ts';
import { readMesh } from './read-mesh.ts';

type ReadFile = (path: string) => Promise<Uint8Array>;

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

/** A file and those that it refers to, as a .gltf does to its .bin. Any that cannot be read are left out. */
async function withCompanions(name: string, readFile: ReadFile): Promise<Map<string, Uint8Array>> {
  const found = new Map<string, Uint8Array>();
  const recording: ReadFile = async (path) => found.set(path, await readFile(path)).get(path) as Uint8Array;
  try {
    await (/\.(gltf|glb)$/i.test(name) ? readMesh(name, recording) : recording(name));
  } catch (error) {
    // The node that needs the file reports it, and the graph still opens.
    if (!(error instanceof InputError)) throw error;
  }
  return found;
}

/** The graph with a copy of each file that it names. Copies that it already holds stay. */
export async function withFilesEmbedded(graph: Graph, catalog: Catalog, readFile: ReadFile): Promise<Graph> {
  const files = new Map(Object.entries(graph.files ?? {}));
  const read: ReadFile = async (path) => readEmbedded(graph.files, path) ?? readFile(path);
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
  const used = new Set(Object.keys(files).filter((name) => texts.has(name)));
  for (const name of [...used].filter((path) => /\.(gltf|glb)$/i.test(path))) {
    await withCompanions(name, async (path) => {
      used.add(path);
      return readEmbedded(files, path) ?? Promise.reject(new InputError(`cannot read "${path}".`));
    });
  }
  const kept = Object.entries(files).filter(([name]) => used.has(name));
  return kept.length ? { ...rest, files: Object.fromEntries(kept) } : rest;
}
