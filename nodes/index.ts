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

export { graphObserver, type Sight, wireObserver } from './output/observers.ts';
