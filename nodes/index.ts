import { libraryGroups } from '../graphs/groups.ts';
import { kernels } from '../kernels/index.ts';
import type { Library, NodeDefinition } from '../src/eval/node.ts';
import type { Graph } from '../src/graph/schema.ts';

// A file with a default export is a node; the others are their family's helpers.
const modules = import.meta.glob<{ default?: NodeDefinition }>('./*/*.ts', { eager: true });
const shipped = Object.values(modules).flatMap((module) => module.default ?? []);

/** The nodes, groups and kernels that Sluice ships. */
export const library: Library = {
  nodes: new Map(shipped.map((node) => [node.type, node])),
  groups: libraryGroups,
  kernels,
};

/** The folder of each shipped node type. */
export const families: ReadonlyMap<string, string> = new Map(
  Object.entries(modules).flatMap(([path, module]) =>
    module.default ? [[module.default.type, path.split('/')[1]] as const] : [],
  ),
);

// Here the library is always whole. In the editor's build, on-demand.ts takes this file's place, and these fetch its parts.
export const isAllLoaded = (): boolean => true;
export async function loadAll(): Promise<void> {}
/** Afterwards the library has every node type and group that the graph uses, at any depth. */
export async function loadFor(_graph: Graph): Promise<void> {}

export { graphObserver, type Sight, wireObserver } from './output/observers.ts';
