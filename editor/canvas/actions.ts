import type { GraphEditor } from '../../src/graph/edits.ts';
import { groupNodes } from '../../src/graph/grouping.ts';
import { setLayout, storedPositions } from '../../src/graph/layout.ts';
import { own } from '../../src/graph/schema.ts';
import { dissolve, NEW_SOCKET, wire } from '../../src/graph/wiring.ts';
import { DISPLAY, display, displayedWire, edit, goTo, select, undo, useDocument } from '../document/store.ts';
import { notify } from '../ui/notices.ts';
import { type Board, boxAt, currentBoard, idsOn } from './board.ts';
import { type Box, holds } from './geometry.ts';

/** Edits the open level. Automatic positions are stored first, or the edit would shuffle them. */
export function editBoard(label: string, change: (editor: GraphEditor, board: Board) => void): boolean {
  const board = currentBoard();
  return edit(label, (editor) => {
    const stored = storedPositions(editor.graph, editor.name);
    setLayout(
      editor.graph,
      editor.name,
      [...board.positions].filter(([id]) => !stored.has(id)),
    );
    change(editor, board);
    const shown = displayedWire(editor.graph);
    const id = shown?.startsWith(board.place.prefix) && shown.slice(board.place.prefix.length).split(/[./]/)[0];
    if (id && own(board.place.level.nodes, id) && !own(editor.level.nodes, id))
      setLayout(editor.graph, '', [[DISPLAY, undefined]]);
  });
}

/** Changes positions, frames or notes alone, which leaves a library group the library's. */
export function editLayout(label: string, changes: Iterable<readonly [string, unknown]>, gesture?: object): void {
  const { place, positions } = currentBoard();
  edit(label, ({ graph }) => setLayout(graph, place.name, [...positions, ...changes]), { path: [], gesture });
}

export function selected(board = currentBoard()): string[] {
  return useDocument.getState().selection.filter((id) => board.cards.has(id) || board.annotations.has(id));
}

export function selectedNodes(board = currentBoard()): string[] {
  return selected(board).filter((id) => own(board.place.level.nodes, id));
}

/** These ids, and all that the frames among them hold. */
export function withContents(board: Board, ids: readonly string[]): string[] {
  const frames = ids.filter((id) => board.annotations.get(id)?.kind === 'frame').map((id) => boxAt(board, id) as Box);
  return idsOn(board).filter((id) => ids.includes(id) || frames.some((frame) => holds(frame, boxAt(board, id) as Box)));
}

/** `lifted` is the input that the wire was pulled off. */
export function connect(from: string, to: string, lifted?: string): void {
  editBoard('Wire', (editor, { types }) => {
    if (lifted) editor.disconnect(lifted);
    wire(editor, from, to, types);
  });
}

export function disconnect(to: string): void {
  editBoard('Remove wire', (editor) => editor.disconnect(to));
}

export function remove({ joining = false } = {}): void {
  const [nodes, notes] = [selectedNodes(), selected().filter((id) => id.startsWith('#'))];
  const cleared = notes.map((key) => [key, undefined] as const);
  if (nodes.length === 0) {
    editLayout('Delete', cleared);
    return;
  }
  editBoard('Delete', (editor, { types }) => {
    setLayout(editor.graph, editor.name, cleared);
    for (const id of nodes) {
      // A zone's other end goes with the first.
      if (!own(editor.level.nodes, id)) continue;
      if (joining) dissolve(editor, id, types);
      else editor.remove(id);
    }
  });
  select([]);
}

export function toggleBypass(ids = selectedNodes()): void {
  const { cards } = currentBoard();
  const plain = ids.filter((id) => cards.get(id)?.bypass !== 'formula');
  const bypassed = plain.some((id) => cards.get(id)?.bypass === 'off');
  const apply = (which: readonly string[], value: boolean): void =>
    void edit('Bypass', (editor) => {
      for (const id of which) editor.bypass(id, value);
    });
  if (plain.length) apply(plain, bypassed);
  const ruled = ids.filter((id) => !plain.includes(id));
  if (ruled.length === 0) return;
  const action = { label: 'Remove the expression', run: () => apply(ruled, false) };
  notify(`An expression decides whether "${ruled[0]}" is bypassed.`, { action });
}

/** Puts the display flag on a node's first output, or on the one named, or takes it off. */
export function toggleDisplay(id: string, output?: string): void {
  const { cards, place } = currentBoard();
  const name = output ?? cards.get(id)?.outputs.find((port) => port.name !== NEW_SOCKET)?.name;
  const shown = displayedWire(place.graph);
  const isOn =
    output === undefined ? shown?.startsWith(`${place.prefix}${id}.`) : shown === `${place.prefix}${id}.${name}`;
  display(isOn || name === undefined ? undefined : `${place.prefix}${id}.${name}`);
}

export function opens(id: string | undefined, board = currentBoard()): boolean {
  return ['group', 'function'].includes(board.cards.get(id ?? '')?.role ?? '');
}

export function dive(id: string): void {
  if (opens(id)) goTo([...currentBoard().place.path, id]);
}

export function climb(): void {
  const { path } = currentBoard().place;
  if (path.length) goTo(path.slice(0, -1), path.slice(-1));
}

export function group(): void {
  const ids = selectedNodes();
  editBoard('Group', (editor, { types }) => select([groupNodes(editor, ids, types)]));
}

/** Turns a node that runs a group into one that carries it as a Function, or back. */
export function toggleFunction(id: string): void {
  const before = currentBoard().wires.length;
  editBoard('Change use', (editor, { types }) => {
    const { type, inputs: _, ...rest } = editor.node(id);
    editor.replace(id, { ...rest, type: type === 'group' ? 'function' : 'group' }, types);
  });
  const lost = before - currentBoard().wires.length;
  if (lost)
    notify(`"${id}" has other outputs now, so ${lost === 1 ? 'a wire was' : `${lost} wires were`} removed.`, {
      action: { label: 'Undo', run: undo },
    });
}
