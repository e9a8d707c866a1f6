import type { Graph, GraphNode, Level } from './schema.ts';
import type { Catalog } from './signature.ts';

/** Brings each node saved by an older version of its type up to date. Unknown types are left as they are. */
export function migrateNodes(graph: Graph, catalog: Catalog): Graph {
  const groups = graph.groups && mapChanged(graph.groups, (group) => migrateLevel(group, catalog));
  return migrateLevel(groups === graph.groups ? graph : { ...graph, groups }, catalog);
}

/** Returns `level` itself if it is up to date. */
export function migrateLevel<L extends Level>(level: L, catalog: Catalog): L {
  const nodes = mapChanged(level.nodes, (node) => migrated(node, catalog));
  return nodes === level.nodes ? level : { ...level, nodes };
}

function migrated(node: GraphNode, catalog: Catalog): GraphNode {
  const version = node.version ?? 1;
  const migration = catalog.nodes.get(node.type)?.migrations?.[version];
  return migration ? migrated({ ...migration(structuredClone(node)), version: version + 1 }, catalog) : node;
}

function mapChanged<T>(record: Record<string, T>, change: (item: T) => T): Record<string, T> {
  const entries = Object.entries(record).map(([key, item]) => [key, change(item)] as const);
  return entries.every(([key, item]) => item === record[key]) ? record : Object.fromEntries(entries);
}
