import { createStore, del, entries, set } from 'idb-keyval';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { copyNodes } from '../../src/graph/fragment.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { groupOf, type Place } from '../../src/graph/signature.ts';
import { unlessRefused } from '../document/place.ts';
import { notify } from '../ui/notices.ts';

/** By title. Each entry is the text of a graph file with one group node, so it opens for as long as graphs do. */
const store = () => createStore('sluice-library', 'groups');

export async function userGroups(): Promise<Map<string, Graph>> {
  const stored = await entries<string, string>(store()).catch(() => []);
  // One from a newer Sluice stays stored, but is not offered.
  const parsed = stored.map(([title, text]) => [title, unlessRefused(() => parseGraph(text, title))] as const);
  return new Map(parsed.filter((entry): entry is [string, Graph] => entry[1] !== undefined));
}

export async function saveUserGroup(place: Place, id: string): Promise<void> {
  const { type, group, version, label } = place.level.nodes[id];
  const title = label || groupOf(place.level.nodes[id], place.graph, place.catalog).title || (group as string);
  const level = { nodes: { [id]: { type, group, version, label } } };
  await change(title, copyNodes({ ...place, level }, [id], new Map([[id, [0, 0]]])), (replaced) =>
    replaced ? `Replaced "${title}" in your library.` : `Saved "${title}" to your library. Tab finds it in any graph.`,
  );
}

export function removeUserGroup(title: string): Promise<void> {
  return change(title, undefined, () => `Removed "${title}" from your library.`);
}

async function change(title: string, entry: Graph | undefined, report: (replaced: boolean) => string): Promise<void> {
  const before = (await userGroups()).get(title);
  const write = (graph: Graph | undefined): Promise<void> =>
    graph ? set(title, serializeGraph(graph), store()) : del(title, store());
  try {
    await write(entry);
    notify(report(before !== undefined), { action: before && { label: 'Undo', run: () => void write(before) } });
  } catch (error) {
    notify(`This browser would not store "${title}" (${(error as Error).message}). Save the graph as a file instead.`, {
      tone: 'error',
    });
  }
}
