import { unlessRefused } from '../errors.ts';
import { namesRead } from './declared.ts';
import { cloned, freshName, GraphEditor } from './edits.ts';
import { renameParam } from './interface.ts';
import { annotationsOf, type Point, setLayout, storedPositions } from './layout.ts';
import { migrateNodes } from './migrate.ts';
import { groupsUnder, ownGroupOf } from './own-groups.ts';
import { isFormula, levelNames } from './params.ts';
import {
  FORMAT,
  FORMAT_VERSION,
  GROUP_INPUT,
  type Graph,
  type GraphNode,
  type Level,
  own,
  type ParamDecl,
  splitLink,
} from './schema.ts';
import { isFileOf, isSequenceName } from './sequence-names.ts';
import type { Place } from './signature.ts';

/** These ids, and the other end of each zone among them. */
export function withWholeZones({ nodes }: Level, ids: readonly string[]): string[] {
  const zones = new Set(ids.map((id) => own(nodes, id)?.zone ?? id));
  return Object.keys(nodes).filter((id) => ids.includes(id) || zones.has(nodes[id].zone ?? id));
}

/** The level's exposed parameters that these nodes name. Each default is made a constant, so it holds anywhere. */
export function paramsUsedBy({ params = {} }: Level, nodes: readonly GraphNode[]): Record<string, ParamDecl> {
  const values = nodes.flatMap((node) => [...Object.values(node.params ?? {}), node.bypass ?? false]);
  const words = new Set(values.flatMap(namesRead));
  const used = Object.entries(params).filter(([name]) => words.has(name));
  return Object.fromEntries(used.map(([name, decl]) => [name, { ...cloned(decl), default: constantOf(params, name) }]));
}

export function constantOf(params: Record<string, ParamDecl>, name: string): ParamDecl['default'] {
  const { type, default: value } = params[name];
  if (!isFormula(value) || 'keys' in value) return cloned(value);
  const quantity = unlessRefused(() => levelNames(params, 0).lookUp(name)) as string | number[] | undefined;
  if (quantity === undefined) return cloned(value);
  if (typeof quantity === 'string' || type === 'vector') return quantity;
  return type === 'boolean' ? quantity[0] !== 0 : quantity[0];
}

/**
 * Some nodes as a graph of their own, with the groups, parameters and files that they need: what the clipboard and the user's
 * library hold. `layout` has the positions of the nodes, and any frames and notes to take along.
 */
export function copyNodes(
  { graph, level }: Place,
  ids: readonly string[],
  layout: ReadonlyMap<string, unknown>,
): Graph {
  const whole = withWholeZones(level, ids);
  const nodes = Object.fromEntries(whole.map((id) => [id, cloned(level.nodes[id])]));
  for (const node of Object.values(nodes)) {
    const inner = Object.entries(node.inputs ?? {}).filter(([, from]) => whole.includes(splitLink(from)[0]));
    node.inputs = inner.length ? Object.fromEntries(inner) : undefined;
  }
  const names = groupsUnder(graph, nodes);
  const groups = pick(graph.groups, (name) => names.has(name));
  const params = pick(paramsUsedBy(level, Object.values(nodes)), () => true);
  const text = JSON.stringify([nodes, groups, params]);
  const named = Object.keys(graph.files ?? {}).filter((name) => text.includes(JSON.stringify(name)));
  // A file may refer to others beside it, which only its reader knows.
  const isCompanion = (name: string): boolean => named.length > 0 && /\.bin$/i.test(name);
  const sequences = sequencesIn(text);
  const files = pick(
    graph.files,
    (name) => named.includes(name) || isCompanion(name) || sequences.some((each) => isFileOf(each, name)),
  );
  const fragment: Graph = {
    format: FORMAT,
    version: FORMAT_VERSION,
    params,
    nodes,
    groups,
    layout: pick(graph.layout, (name) => names.has(name)),
    files,
  };
  setLayout(
    fragment,
    '',
    [...layout].filter(([key]) => whole.includes(key) || ids.includes(key)),
  );
  return cloned(fragment);
}

function pick<T>(
  record: Record<string, T> | undefined,
  wanted: (key: string) => boolean,
): Record<string, T> | undefined {
  const entries = Object.entries(record ?? {}).filter(([key]) => wanted(key));
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** Adds a fragment with its top left corner at `at`. Its groups become copies of their own. Returns each new id by its old one. */
export function pasteNodes(editor: GraphEditor, copied: Graph, at: Point): Map<string, string> {
  const { graph, level } = editor;
  const fragment = importParts(editor, copied);
  keepParamsApart(fragment, editor);
  const notes = annotationsOf(fragment, '');
  const ids = freshNames([...Object.keys(fragment.nodes), ...notes.keys()], {
    ...level.nodes,
    ...own(graph.layout, editor.name),
    [GROUP_INPUT]: true,
  });
  for (const [id, node] of Object.entries(fragment.nodes)) {
    const links = Object.entries(node.inputs ?? {}).filter(([, from]) => ids.has(splitLink(from)[0]));
    delete node.inputs;
    if (node.zone !== undefined) node.zone = ids.get(node.zone) ?? node.zone;
    if (links.length)
      node.inputs = Object.fromEntries(
        links.map(([input, from]) => [input, from.replace(/^\w+/, (source) => ids.get(source) as string)]),
      );
    level.nodes[ids.get(id) as string] = node;
  }
  const newParams = pick(fragment.params, (name) => !own(level.params, name));
  if (newParams) level.params = { ...level.params, ...newParams };

  const positions = new Map([...storedPositions(fragment, '')].filter(([id]) => ids.has(id)));
  const corners = [...positions.values(), ...[...notes.values()].map((note) => note.at)];
  const shift = [0, 1].map((axis) => at[axis] - Math.min(...corners.map((corner) => corner[axis])));
  const moved = ([x, y]: Point): Point => [Math.round(x + shift[0]), Math.round(y + shift[1])];
  setLayout(graph, editor.name, [
    ...[...positions].map(([id, corner]) => [ids.get(id) as string, moved(corner)] as const),
    ...[...notes].map(([key, note]) => [ids.get(key) as string, { ...note, at: moved(note.at) }] as const),
  ]);
  return ids;
}

/** A parameter is shared with the level only if that has the same value under its name. Otherwise it is renamed. */
function keepParamsApart(fragment: Graph, { level, catalog }: GraphEditor): void {
  for (const [name, decl] of Object.entries(fragment.params ?? {})) {
    const value = (params: Record<string, ParamDecl>): string =>
      JSON.stringify([params[name].type, constantOf(params, name)]);
    const clashes = own(level.params, name)
      ? value(level.params ?? {}) !== value({ ...fragment.params, [name]: decl })
      : own(level.inputs, name);
    const free = freshName(name, { ...level.params, ...level.inputs, ...fragment.params });
    if (clashes) renameParam(new GraphEditor(fragment, fragment, catalog), name, free);
  }
}

/** Adds a fragment's groups and files to the graph under free names. Returns the fragment, speaking of those. */
export function importParts({ graph, catalog }: GraphEditor, copied: Graph): Graph {
  const { files = {}, ...rest } = migrateNodes(copied, catalog);
  const fileNames = new Map(Object.keys(files).map((name) => [name, freeFileName(graph, name, files[name])]));
  for (const sequence of sequencesIn(JSON.stringify(rest))) {
    const frames = Object.keys(files).filter((name) => isFileOf(sequence, name));
    const folder = frames.length > 0 ? freeFolder(graph, sequence, frames, files) : '';
    for (const name of [sequence, ...frames]) fileNames.set(name, folder + name);
  }
  const fragment: Graph = JSON.parse(JSON.stringify(rest), (_, value) => fileNames.get(value) ?? value);
  const renamed = Object.entries(files).map(([name, content]) => [fileNames.get(name), content]);
  if (renamed.length > 0) graph.files = { ...graph.files, ...Object.fromEntries(renamed) };

  const groups = fragment.groups ?? {};
  const names = freshNames(Object.keys(groups), graph.groups ?? {});
  for (const node of [fragment, ...Object.values(groups)].flatMap(({ nodes }) => Object.values(nodes))) {
    const name = names.get(ownGroupOf(node) ?? '');
    if (name) node.group = name;
  }
  for (const [old, name] of names) {
    graph.groups = { ...graph.groups, [name]: groups[old] };
    setLayout(graph, name, Object.entries(own(fragment.layout, old) ?? {}));
  }
  return fragment;
}

function freeFileName({ files }: Graph, name: string, content: string): string {
  let free = name;
  for (let copy = 2; (own(files, free) ?? content) !== content; copy++) free = `${copy}/${name}`;
  return free;
}

function sequencesIn(json: string): string[] {
  const found = new Set<string>();
  JSON.parse(json, (_, value) => typeof value === 'string' && isSequenceName(value) && found.add(value));
  return [...found];
}

/** Where a sequence can go and not mingle with another of its name. */
function freeFolder(graph: Graph, sequence: string, frames: string[], files: Readonly<Record<string, string>>): string {
  for (let copy = 1; ; copy++) {
    const folder = copy > 1 ? `${copy}/` : '';
    const held = Object.keys(graph.files ?? {}).filter((name) => isFileOf(folder + sequence, name));
    const isSame =
      held.length === frames.length && frames.every((name) => own(graph.files, folder + name) === files[name]);
    if (held.length === 0 || isSame) return folder;
  }
}

/** `box2` is followed by `box3`, not by `box22`. */
function freshNames(wanted: readonly string[], taken: object): Map<string, string> {
  const used: Record<string, unknown> = { ...taken };
  return new Map(
    wanted.map((name) => {
      const free = Object.hasOwn(used, name)
        ? freshName(name.replace(/\d+$/, ''), { ...used, [name.replace(/\d+$/, '')]: true })
        : name;
      used[free] = true;
      return [name, free];
    }),
  );
}
