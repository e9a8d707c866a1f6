import { libraryGroups } from '../graphs/groups.ts';
import { kernels } from '../kernels/index.ts';
import type { Library, NodeDefinition } from '../src/eval/node.ts';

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

export { graphObserver, type Sight, wireObserver } from './output/observers.ts';
