import type { Graph } from '../../graph/schema.ts';
import type { Catalog } from '../../graph/signature.ts';
import { filesNamed, withFilesEmbedded, withoutUnusedFiles } from '../../io/bundle.ts';
import type { ReadFile } from '../../io/mesh-file.ts';
import type { Experiment } from './format.ts';
import { changesBetween } from './patch.ts';

/** Drops the files that none of the graphs names. */
export async function withUsedFiles(graphs: readonly Graph[]): Promise<Graph[]> {
  const used = new Set<string>();
  for (const graph of graphs) {
    if (Object.keys(graph.files ?? {}).every((name) => used.has(name))) continue;
    for (const name of Object.keys((await withoutUnusedFiles(graph)).files ?? {})) used.add(name);
  }
  return graphs.map(({ files = {}, ...graph }) => {
    const kept = Object.entries(files).filter(([name]) => used.has(name));
    return kept.length ? { ...graph, files: Object.fromEntries(kept) } : graph;
  });
}

/** The experiment with a copy of each file that any of its graphs names. */
export async function withAllFilesEmbedded(
  experiment: Experiment,
  catalog: Catalog,
  readFile: ReadFile,
): Promise<Experiment> {
  const tried = new Set<string>();
  let found: Record<string, string> = {};
  for (const graph of new Set(experiment.graphs)) {
    const names = filesNamed(graph, catalog).filter((name) => !tried.has(name));
    if (names.length === 0) continue;
    for (const name of names) tried.add(name);
    const { files = {} } = await withFilesEmbedded(graph, catalog, readFile);
    const fresh = Object.entries(files).filter(([name]) => !Object.hasOwn(graph.files ?? {}, name));
    found = { ...found, ...Object.fromEntries(fresh) };
  }
  if (Object.keys(found).length === 0) return experiment;
  const graphs = experiment.graphs.map((graph) => ({ ...graph, files: { ...found, ...graph.files } }));
  const edits = experiment.edits.map((edit, index) =>
    'changes' in edit ? { ...edit, changes: changesBetween(graphs[index], graphs[index + 1]) } : edit,
  );
  return { ...experiment, graphs, edits };
}
