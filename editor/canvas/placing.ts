import { freshName, type GraphEditor } from '../../src/graph/edits.ts';
import { type Annotation, annotationsOf, type Point, setLayout, storedPositions } from '../../src/graph/layout.ts';
import { insert } from '../../src/graph/wiring.ts';
import { select } from '../document/store.ts';
import { editBoard, editLayout, selected, withContents } from './actions.ts';
import { arrange } from './arrange.ts';
import { type Board, boxAt, currentBoard, type Link } from './board.ts';
import { cardsOf } from './cards.ts';
import { type Box, boundsOf, grown, overlap, plus } from './geometry.ts';
import { useGesture } from './gesture.ts';

const FRAME = { margin: 18, title: 26 };
const NOTE_SIZE: Point = [200, 90];
const INSERTION_GAP = 36;

/** Adding a frame or a note and writing its first text are one gesture. */
let newest: { readonly key: string } | undefined;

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
  const { graph, name } = editor;
  const board = {
    ...currentBoard(),
    cards: cardsOf(editor),
    positions: storedPositions(graph, name),
    annotations: annotationsOf(graph, name),
  };
  const added = boxAt(board, id) as Box;
  const others = [...board.cards.keys()]
    .filter((key) => key !== id)
    .map((key) => ({ key, box: boxAt(board, key) as Box }));
  const isLeft = (box: Box): boolean => box.left + box.right < added.left + added.right;
  const crowding = others.map(({ box }) => box).filter((box) => overlap(grown(added, INSERTION_GAP / 2), box));
  const left = Math.max(0, ...crowding.filter(isLeft).map((box) => box.right + INSERTION_GAP - added.left));
  const right = Math.max(
    0,
    ...crowding.filter((box) => !isLeft(box)).map((box) => added.right + INSERTION_GAP - box.left),
  );
  if (left + right === 0) return;
  const moved = new Map(
    others.map(({ key, box }) => [key, plus([box.left, box.top], [isLeft(box) ? -left : right, 0])]),
  );
  setLayout(graph, name, [...moved, ...framesAfter(board, moved)]);
}

function frameAround(boxes: readonly Box[]): Pick<Annotation, 'at' | 'size'> {
  const { left, top, right, bottom } = grown(boundsOf(boxes), FRAME.margin);
  return { at: [left, top - FRAME.title], size: [right - left, bottom - top + FRAME.title] };
}

/** The frames whose nodes have moved, drawn around them anew. */
function framesAfter(board: Board, moved: ReadonlyMap<string, Point>): [string, Annotation][] {
  const after = { ...board, positions: new Map([...board.positions, ...moved]) };
  return [...board.annotations].flatMap(([key, annotation]): [string, Annotation][] => {
    const held = withContents(board, [key]).filter((id) => board.cards.has(id));
    if (!held.some((id) => moved.has(id))) return [];
    return [[key, { ...annotation, ...frameAround(held.map((id) => boxAt(after, id) as Box)) }]];
  });
}

/** A frame goes around the selection, if there is one. */
export function annotate(kind: Annotation['kind'], at: Point): void {
  const board = currentBoard();
  const boxes = kind === 'frame' ? selected(board).map((id) => boxAt(board, id) as Box) : [];
  const extent = boxes.length
    ? frameAround(boxes)
    : { at: plus(at, [0, 0]), size: kind === 'note' ? NOTE_SIZE : plus(NOTE_SIZE, NOTE_SIZE) };
  const key = freshName(`#${kind}`, Object.fromEntries(board.annotations));
  newest = { key };
  editLayout(`Add ${kind}`, [[key, { kind, ...extent, text: '' }]], newest);
  select([key]);
  useGesture.setState({ writing: key });
}

export function amend(key: string, change: Partial<Annotation>): void {
  const annotation = currentBoard().annotations.get(key);
  const gesture = newest?.key === key && change.text !== undefined ? newest : undefined;
  newest = undefined;
  if (annotation) editLayout(`Edit ${annotation.kind}`, [[key, { ...annotation, ...change }]], gesture);
}

/** Arranges the selected nodes where they stand, or all of them. Frames keep hold of their nodes. */
export function layOut(): void {
  const board = currentBoard();
  const chosen = selected(board).filter((id) => board.cards.has(id));
  const cards = new Map([...board.cards].filter(([id]) => chosen.length < 2 || chosen.includes(id)));
  if (cards.size === 0) return;
  const { left, top } = boundsOf([...cards.keys()].map((id) => boxAt(board, id) as Box));
  const moved = new Map([...arrange(board.place.level, cards)].map(([id, at]) => [id, plus(at, [left, top])]));
  editLayout('Lay out', [...moved, ...framesAfter(board, moved)]);
}
