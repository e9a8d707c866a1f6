import { unlessRefused } from '../../src/errors.ts';
import { layoutName } from '../../src/graph/layout.ts';
import { type Graph, type Level, own } from '../../src/graph/schema.ts';
import { type Catalog, groupOf, type Place } from '../../src/graph/signature.ts';

/** The level that a path of group nodes leads to. */
export interface OpenLevel extends Place {
  /** As much of the path as exists. */
  readonly path: readonly string[];
  /** What the engine puts before the ids of this level: `liquid/project/`. */
  readonly prefix: string;
  /** Its key in the graph's layout. */
  readonly name: string;
  /** It belongs to the library, and an edit copies it into the graph. */
  readonly shipped: boolean;
}

export function levelAt(graph: Graph, catalog: Catalog, wanted: readonly string[]): OpenLevel {
  let [level, name, shipped]: [Level, string, boolean] = [graph, '', false];
  const path: string[] = [];
  for (const id of wanted) {
    const node = own(level.nodes, id);
    const group = node && unlessRefused(() => groupOf(node, graph, catalog));
    if (!group) break;
    [level, name, shipped] = [group, layoutName(node), node.version !== undefined];
    path.push(id);
  }
  return { graph, catalog, level, path, prefix: path.map((id) => `${id}/`).join(''), name, shipped };
}
