import { type Graph, type GraphNode, type Level, own } from './schema.ts';

/** The name of the graph's own group that a node runs, if it runs one. */
export function ownGroupOf({ group, version }: GraphNode): string | undefined {
  return version === undefined ? group : undefined;
}

/** The graph's own groups that these nodes run, at any depth. */
export function groupsUnder(graph: Graph, nodes: Level['nodes']): Set<string> {
  const found = new Set<string>();
  const levels = [nodes];
  for (const level of levels) {
    for (const name of Object.values(level).map(ownGroupOf)) {
      const group = name !== undefined && !found.has(name) && own(graph.groups, name);
      if (!group) continue;
      found.add(name);
      levels.push(group.nodes);
    }
  }
  return found;
}

/** How many nodes run a group, apart from those inside it. */
export function countUsers(graph: Graph, name: string): number {
  const levels: Level[] = [
    graph,
    ...Object.entries(graph.groups ?? {}).flatMap(([key, group]) => (key === name ? [] : [group])),
  ];
  return levels.flatMap(({ nodes }) => Object.values(nodes)).filter((node) => ownGroupOf(node) === name).length;
}

/** Runs an edit of a draft, then drops the groups that it left without users. Those that had none before stay. */
export function droppingOrphans(graph: Graph, change: () => void): void {
  const before = groupsUnder(graph, graph.nodes);
  change();
  const spare = Object.entries(graph.groups ?? {}).filter(([name]) => !before.has(name));
  const after = new Set(
    [graph, ...spare.map(([, group]) => group)].flatMap(({ nodes }) => [...groupsUnder(graph, nodes)]),
  );
  const isKept = ([name]: [string, unknown]): boolean => !before.has(name) || after.has(name);
  for (const section of ['groups', 'layout'] as const) {
    const entries = Object.entries<unknown>(graph[section] ?? {});
    if (entries.every(isKept)) continue;
    if (entries.some(isKept)) Object.assign(graph, { [section]: Object.fromEntries(entries.filter(isKept)) });
    else delete graph[section];
  }
}
