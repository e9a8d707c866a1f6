import { produce } from 'immer';
import type { Graph, GraphNode, Group } from './schema.ts';
import type { Catalog } from './signature.ts';

/** Brings each node saved by an older version of its type up to date. Unknown types are left as they are. */
export function migrateNodes(graph: Graph, catalog: Catalog): Graph {
  return produce(graph as object, (draft: Graph) => {
    for (const level of [draft, ...Object.values<Group>(draft.groups ?? {})]) {
      for (const [id, saved] of Object.entries(level.nodes)) level.nodes[id] = migrated(saved, catalog);
    }
  }) as Graph;
}

function migrated(node: GraphNode, catalog: Catalog): GraphNode {
  const version = node.version ?? 1;
  const migration = catalog.nodes.get(node.type)?.migrations?.[version];
  return migration ? migrated({ ...migration(node), version: version + 1 }, catalog) : node;
}
