import type { Patch } from 'immer';
import { useMemo } from 'react';
import { create } from 'zustand';
import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { editGraph, type GraphEditor, patchGraph } from '../../src/graph/edits.ts';
import { serializeGraph } from '../../src/graph/file.ts';
import { setLayout } from '../../src/graph/layout.ts';
import { migrateNodes } from '../../src/graph/migrate.ts';
import { FORMAT, FORMAT_VERSION, type Graph, own } from '../../src/graph/schema.ts';
import { notify } from '../ui/notices.ts';
import { levelAt, type OpenLevel } from './place.ts';

/** Where the user is looking. */
interface Focus {
  /** The ids of the group nodes dived into, outermost first. */
  readonly path: readonly string[];
  /** Ids on that level. The last is the one that panels show. */
  readonly selection: readonly string[];
}

interface Entry {
  readonly label: string;
  readonly gesture?: object;
  readonly redo: readonly Patch[];
  readonly undo: readonly Patch[];
  readonly focus: Focus;
}

export interface DocumentState extends Focus {
  /** The only truth: everything else follows it. */
  readonly graph: Graph;
  /** The file's name, with no extension. */
  readonly name: string;
  /** Counts the documents opened. When it changes, the simulation starts afresh. */
  readonly opened: number;
  /** The graph as it was last opened or saved. */
  readonly saved: Graph | undefined;
  readonly past: readonly Entry[];
  readonly future: readonly Entry[];
}

export interface EditOptions {
  /** Edits in a row that share this object, such as those of one drag, undo as one. */
  readonly gesture?: object;
  /** The level to edit, if not the open one. */
  readonly path?: readonly string[];
}

export const EMPTY_GRAPH: Graph = { format: FORMAT, version: FORMAT_VERSION, nodes: {} };
const FRESH = { path: [], selection: [], past: [], future: [] };
/** The key of the display flag in the top level's layout. */
export const DISPLAY = '#display';

export const useDocument = create<DocumentState>(() => ({
  ...FRESH,
  graph: EMPTY_GRAPH,
  name: 'untitled',
  opened: 0,
  saved: EMPTY_GRAPH,
}));

export function openGraph(stored: Graph, name: string, { unsaved = false } = {}): void {
  const graph = migrateNodes(stored, library);
  useDocument.setState(({ opened }) => ({
    ...FRESH,
    graph,
    name,
    opened: opened + 1,
    saved: unsaved ? undefined : graph,
  }));
}

export function openLevel(): OpenLevel {
  const { graph, path } = useDocument.getState();
  return levelAt(graph, library, path);
}

export function useOpenLevel(): OpenLevel {
  const [graph, path] = [useDocument((state) => state.graph), useDocument((state) => state.path)];
  return useMemo(() => levelAt(graph, library, path), [graph, path]);
}

/** The node that panels show. */
export function useActiveNode(): string | undefined {
  const { level } = useOpenLevel();
  return useDocument((state) => state.selection.findLast((id) => own(level.nodes, id)));
}

/** Makes one undoable change. If it is refused, the user is told why, nothing changes, and this returns false. */
export function edit(label: string, change: (editor: GraphEditor) => void, options: EditOptions = {}): boolean {
  const { graph: before, past, path, selection } = useDocument.getState();
  try {
    const { graph, redo, undo } = editGraph(before, library, (top) =>
      change((options.path ?? path).reduce((editor, id) => editor.inside(id), top)),
    );
    if (redo.length === 0) return true;
    const { gesture } = options;
    const last = gesture && past.at(-1)?.gesture === gesture ? past.at(-1) : undefined;
    const entry = last
      ? { ...last, redo: [...last.redo, ...redo], undo: [...undo, ...last.undo] }
      : { label, gesture, redo, undo, focus: { path, selection } };
    useDocument.setState({ graph, past: [...(last ? past.slice(0, -1) : past), entry], future: [] });
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, { tone: 'error' });
    return false;
  }
}

export function undo(): void {
  const { graph, past, future } = useDocument.getState();
  const entry = past.at(-1);
  if (entry)
    travel(patchGraph(graph, entry.undo), entry, past.slice(0, -1), [...future, { ...entry, gesture: undefined }]);
}

export function redo(): void {
  const { graph, past, future } = useDocument.getState();
  const entry = future.at(-1);
  if (entry) travel(patchGraph(graph, entry.redo), entry, [...past, entry], future.slice(0, -1));
}

/** Goes to where the edit was made, so that the user sees what changed. */
function travel(patched: Graph, { focus }: Entry, past: readonly Entry[], future: readonly Entry[]): void {
  const { saved } = useDocument.getState();
  const graph = saved && isSameFile(patched, saved) ? saved : patched;
  useDocument.setState({
    graph,
    past,
    future,
    selection: focus.selection,
    path: levelAt(graph, library, focus.path).path,
  });
}

export function select(selection: readonly string[]): void {
  useDocument.setState({ selection });
}

export function goTo(path: readonly string[], selection: readonly string[] = []): void {
  useDocument.setState({ path: levelAt(useDocument.getState().graph, library, path).path, selection });
}

/** Opens the level of a node, given by its path such as `liquid/project/solve`, and selects it. */
export function reveal(node: string): void {
  const ids = node.split('/');
  const { path } = levelAt(useDocument.getState().graph, library, ids.slice(0, -1));
  goTo(path, [ids[path.length]]);
}

/** The wire with the display flag, such as `liquid/p2g.velocity`. With none, the viewport shows the graph's own picture. */
export function displayedWire({ layout }: Graph): string | undefined {
  const wire = own(own(layout, ''), DISPLAY);
  return typeof wire === 'string' ? wire : undefined;
}

export function display(wire: string | undefined): void {
  edit('Display', ({ graph }) => setLayout(graph, '', [[DISPLAY, wire]]), { path: [] });
}

function isSameFile({ files, ...graph }: Graph, { files: others, ...other }: Graph): boolean {
  return files === others && serializeGraph(graph) === serializeGraph(other);
}
