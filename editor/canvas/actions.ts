import { freshName, type GraphEditor } from '../../src/graph/edits.ts';
import { groupNodes } from '../../src/graph/grouping.ts';
import { type Annotation, type Point, setLayout, storedPositions } from '../../src/graph/layout.ts';
import { own } from '../../src/graph/schema.ts';
import { dissolve, insert, NEW_SOCKET, wire } from '../../src/graph/wiring.ts';
import { display, displayedWire, edit, goTo, select, useDocument } from '../document/store.ts';
import { notify } from '../ui/notices.ts';
import { arrange } from './arrange.ts';
import { type Board, boxAt, currentBoard, idsOn, type Link } from './board.ts';
import { cardsOf } from './cards.ts';
import { type Box, boundsOf, boxOf, grown, holds, overlap, plus } from './geometry.ts';
import { useGesture } from './gesture.ts';

const FRAME = { margin: 18, title: 26 };
const NOTE_SIZE: Point = [200, 90];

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
      setLayout(editor.graph, '', [['#display', undefined]]);
  });
}

/** Changes positions, frames or notes alone, which leaves a library group the library's. */
function editLayout(label: string, changes: Iterable<readonly [string, unknown]>): void {
  const { place, positions } = currentBoard();
  edit(label, ({ graph }) => setLayout(graph, place.name, [...positions, ...changes]), { path: [] });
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

/** With `onto`, the one node that moves is also put on that wire. */
export function move(ids: readonly string[], by: Point, onto?: Link): void {
  const { annotations, positions } = currentBoard();
  const changes = ids.map((id): [string, unknown] => {
    const annotation = annotations.get(id);
    return [id, annotation ? { ...annotation, at: plus(annotation.at, by) } : plus(positions.get(id) as Point, by)];
  });
  if (!onto) {
    editLayout('Move', changes);
    return;
  }
  editBoard('Insert', (editor, { types }) => {
    setLayout(editor.graph, editor.name, changes);
    insert(editor, ids[0], onto, types);
    makeRoom(editor, ids[0]);
  });
}

/** After an insertion, shifts aside what would overlap the new node, and all that lies beyond. */
export function makeRoom(editor: GraphEditor, id: string): void {
  const GAP = 36;
  const positions = storedPositions(editor.graph, editor.name);
  const cards = cardsOf(editor);
  const boxes = [...cards].flatMap(([key, card]) =>
    positions.has(key) ? [{ key, box: boxOf(card, positions.get(key) as Point) }] : [],
  );
  const { box: added } = boxes.find(({ key }) => key === id) as { box: Box };
  const isLeft = (box: Box): boolean => box.left + box.right < added.left + added.right;
  const crowding = boxes.filter(({ key, box }) => key !== id && overlap(grown(added, GAP / 2), box));
  const left = Math.max(0, ...crowding.filter(({ box }) => isLeft(box)).map(({ box }) => box.right + GAP - added.left));
  const right = Math.max(
    0,
    ...crowding.filter(({ box }) => !isLeft(box)).map(({ box }) => added.right + GAP - box.left),
  );
  const shifted = boxes
    .filter(({ key }) => key !== id)
    .map(({ key, box }) => [key, plus([box.left, box.top], [isLeft(box) ? -left : right, 0])] as const);
  setLayout(editor.graph, editor.name, shifted);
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
  editBoard('Change use', (editor, { types }) => {
    const { type, inputs: _, ...rest } = editor.node(id);
    editor.replace(id, { ...rest, type: type === 'group' ? 'function' : 'group' }, types);
  });
}

function frameAround(boxes: readonly Box[]): Pick<Annotation, 'at' | 'size'> {
  const { left, top, right, bottom } = grown(boundsOf(boxes), FRAME.margin);
  return { at: [left, top - FRAME.title], size: [right - left, bottom - top + FRAME.title] };
}

/** A frame goes around the selection, if there is one. */
export function annotate(kind: Annotation['kind'], at: Point): void {
  const board = currentBoard();
  const boxes = kind === 'frame' ? selected(board).map((id) => boxAt(board, id) as Box) : [];
  const extent = boxes.length
    ? frameAround(boxes)
    : { at: plus(at, [0, 0]), size: kind === 'note' ? NOTE_SIZE : plus(NOTE_SIZE, NOTE_SIZE) };
  const key = freshName(`#${kind}`, Object.fromEntries(board.annotations));
  editLayout(`Add ${kind}`, [[key, { kind, ...extent, text: '' }]]);
  select([key]);
  useGesture.setState({ writing: key });
}

export function amend(key: string, change: Partial<Annotation>): void {
  const annotation = currentBoard().annotations.get(key);
  if (annotation) editLayout(`Edit ${annotation.kind}`, [[key, { ...annotation, ...change }]]);
}

/** Arranges the selected nodes where they stand, or all of them. Frames keep hold of their nodes. */
export function layOut(): void {
  const board = currentBoard();
  const chosen = selected(board).filter((id) => board.cards.has(id));
  const cards = new Map([...board.cards].filter(([id]) => chosen.length < 2 || chosen.includes(id)));
  if (cards.size === 0) return;
  const { left, top } = boundsOf([...cards.keys()].map((id) => boxAt(board, id) as Box));
  const moved = new Map([...arrange(board.place.level, cards)].map(([id, at]) => [id, plus(at, [left, top])]));
  const after = { ...board, positions: new Map([...board.positions, ...moved]) };
  const frames = [...board.annotations].flatMap(([key, annotation]) => {
    const held = withContents(board, [key]).filter((id) => board.cards.has(id));
    if (!held.some((id) => moved.has(id))) return [];
    return [[key, { ...annotation, ...frameAround(held.map((id) => boxAt(after, id) as Box)) }] as const];
  });
  editLayout('Lay out', [...moved, ...frames]);
}
