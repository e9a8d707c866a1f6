import { createStore, del, entries, set } from 'idb-keyval';
import { unlessRefused } from '../../src/errors.ts';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { constantOf, copyNodes } from '../../src/graph/fragment.ts';
import { isFormula } from '../../src/graph/params.ts';
import { type Graph, own } from '../../src/graph/schema.ts';
import type { Place } from '../../src/graph/signature.ts';
import { notify } from '../ui/notices.ts';

/** By title. Each entry is the text of a graph file with one group node, so it opens for as long as graphs do. */
const store = () => createStore('sluice-library', 'groups');

export async function userGroups(): Promise<Map<string, Graph>> {
  const stored = await entries<string, string>(store()).catch(() => []);
  // One from a newer Sluice stays stored, but is not offered.
  const parsed = stored.map(([title, text]) => [title, unlessRefused(() => parseGraph(text, title))] as const);
  return new Map(parsed.filter((entry): entry is [string, Graph] => entry[1] !== undefined));
}

/** The node's settings go along. Those bound to an exposed parameter take its present value. */
export async function saveUserGroup(place: Place, id: string, title: string): Promise<void> {
  const { params: exposed = {}, nodes } = place.level;
  const { type, group, version, params = {} } = nodes[id];
  const settings = Object.entries(params).map(([name, value]) => {
    const isBound = isFormula(value) && 'param' in value && own(exposed, value.param);
    return [name, isBound ? constantOf(exposed, value.param) : value];
  });
  const level = {
    params: exposed,
    nodes: { [id]: { type, group, version, label: title, params: Object.fromEntries(settings) } },
  };
  const entry = copyNodes({ ...place, level }, [id], new Map([[id, [0, 0]]]));
  await change(title, entry, `Saved "${title}" to your library. Tab finds it in any graph.`);
}

export function removeUserGroup(title: string): Promise<void> {
  return change(title, undefined, `Removed "${title}" from your library.`);
}

async function change(title: string, entry: Graph | undefined, report: string): Promise<void> {
  const before = (await userGroups()).get(title);
  const write = (graph: Graph | undefined): Promise<void> =>
    graph ? set(title, serializeGraph(graph), store()) : del(title, store());
  try {
    await write(entry);
    notify(report, { action: before && { label: 'Undo', run: () => void write(before) } });
  } catch (error) {
    notify(`This browser would not store "${title}" (${(error as Error).message}). Save the graph as a file instead.`, {
      tone: 'error',
    });
  }
}
