import { library } from '../../nodes/index.ts';
import { type Graph, own } from '../../src/graph/schema.ts';
import { filesNamed } from '../../src/io/bundle.ts';
import { baseName } from './pick.ts';

/** The files that a graph names but does not hold, as a list to print. */
export function missingFiles(graph: Graph): string {
  const missing = filesNamed(graph, library).filter((name) => own(graph.files, name) === undefined);
  return missing.map((name) => `"${baseName(name)}"`).join(', ');
}
