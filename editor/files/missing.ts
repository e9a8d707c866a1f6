import { library } from '../../nodes/index.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { isFileOf } from '../../src/graph/sequence-names.ts';
import { filesNamed } from '../../src/io/bundle.ts';
import { baseName } from '../../src/io/mesh-file.ts';

/** The files that a graph names but does not hold, as a list to print. */
export function missingFiles(graph: Graph): string {
  const held = Object.keys(graph.files ?? {});
  const missing = filesNamed(graph, library).filter((name) => !held.some((path) => isFileOf(name, path)));
  return missing.map((name) => `"${baseName(name)}"`).join(', ');
}
