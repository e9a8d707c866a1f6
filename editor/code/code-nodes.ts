import { declaredSignature } from '../../src/graph/declared.ts';
import { type Graph, type Level, own } from '../../src/graph/schema.ts';
import type { Catalog, Place } from '../../src/graph/signature.ts';

/** The name of a node's parameter that holds a program. */
export function codeParam(id: string, place: Place): string | undefined {
  return Object.entries(declaredSignature(id, place)?.params ?? {}).find(([, { language }]) => language)?.[0];
}

/** The paths of the nodes that hold code, such as `liquid/swirl`. Those in a group that is used twice count once. */
export function codeNodes(graph: Graph, catalog: Catalog): string[] {
  const levels = new Map<Level, string>([[graph, '']]);
  const found: string[] = [];
  for (const [level, prefix] of levels) {
    for (const [id, node] of Object.entries(level.nodes)) {
      const name = codeParam(id, { graph, level, catalog });
      if (name !== undefined && own(node.params, name)) found.push(prefix + id);
      const group = node.version === undefined ? own(graph.groups, node.group ?? '') : undefined;
      if (group && !levels.has(group)) levels.set(group, `${prefix}${id}/`);
    }
  }
  return found;
}
