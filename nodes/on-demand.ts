// Stands in for index.ts in the editor's build, with a library that fills as its parts are asked for.

import { kernels } from 'shipped:kernels';
import { familyParts, groupParts } from 'shipped:parts';
import { InputError } from '../src/errors.ts';
import type { Library, NodeDefinition } from '../src/eval/node.ts';
import { type Graph, type GraphNode, type Group, groupFileSchema, type Level } from '../src/graph/schema.ts';
import { isConstruct } from '../src/graph/signature.ts';

const nodes = new Map<string, NodeDefinition>();
const groups = new Map<string, Map<number, Group>>();
let isWhole = false;

export const library: Library = { nodes, groups, kernels };
export const families = new Map<string, string>();
export const isAllLoaded = (): boolean => isWhole;

function unreachable(): never {
  throw new InputError(
    "Some of Sluice's nodes could not be fetched. Check that its server still runs, and reload the page.",
  );
}

async function loadFamily([family, , fetch]: (typeof familyParts)[number]): Promise<void> {
  for (const node of (await fetch().catch(unreachable)).default) {
    nodes.set(node.type, node);
    families.set(node.type, family);
  }
}

async function loadGroup([, fetch]: (typeof groupParts)[number]): Promise<Group> {
  const { name, groupVersion, group } = groupFileSchema.parse((await fetch().catch(unreachable)).default);
  const versions = groups.get(name) ?? new Map<number, Group>();
  groups.set(name, versions.has(groupVersion) ? versions : versions.set(groupVersion, group));
  return group;
}

export async function loadAll(): Promise<void> {
  if (!isWhole) await Promise.all([...familyParts.map(loadFamily), ...groupParts.map(loadGroup)]);
  isWhole = true;
}

/** A name that no part claims brings in all of them: it may be a node in a file of another name, or need a suggestion. */
export async function loadFor(graph: Graph): Promise<void> {
  if (isWhole) return;
  const seen = new Set<string>();
  const loadLevel = (level: Level): Promise<unknown> => Promise.all(Object.values(level.nodes).map(loadNode));
  async function loadNode({ type, group, version }: GraphNode): Promise<unknown> {
    if (!isConstruct(type)) {
      if (nodes.has(type)) return;
      const family = familyParts.find(([, types]) => types.includes(type));
      if (family) await loadFamily(family);
      return nodes.has(type) || loadAll();
    }
    const isOwn = version === undefined && Object.hasOwn(graph.groups ?? {}, group ?? '');
    if (group === undefined || isOwn || seen.has(group)) return;
    seen.add(group);
    const versions = groupParts.filter(([name]) => name === group);
    return versions.length ? Promise.all(versions.map((part) => loadGroup(part).then(loadLevel))) : loadAll();
  }
  await Promise.all([graph, ...Object.values(graph.groups ?? {})].map(loadLevel));
}

export { graphObserver, type Sight, wireObserver } from './output/observers.ts';
