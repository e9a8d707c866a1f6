import type { Point } from '../../src/graph/layout.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { insertion } from '../../src/graph/wiring.ts';
import { select } from '../document/store.ts';
import { showPanel } from '../shell/panels.ts';
import { followDrag } from '../ui/drag.ts';
import { dive, opens, selected, withContents } from './actions.ts';
import { type Board, boxAt, currentBoard, idsOn, type Link, wiresNear } from './board.ts';
import type { Side } from './cards.ts';
import { menuFor, openSearch, WIRE_REACH } from './commands.ts';
import { type Box, boxBetween, centreOf, holds, minus, overlap, plus } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { move } from './placing.ts';
import { type Stage, startsPan } from './stage.ts';
import { dragWire } from './wire-drag.ts';

/** Less than this, in the graph's pixels, is a click. */
const LEAST_MOVE = 3;

const onScreen = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];
const adds = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;
const dataAt = ({ target }: Event, name: string): DOMStringMap | undefined =>
  (target as Element).closest<HTMLElement>(`[data-${name}]`)?.dataset;

/** Sees each press before rete does, and keeps from it all but panning and dragging a node. */
export function onPress(stage: Stage, event: PointerEvent): void {
  const [socket, item] = [dataAt(event, 'socket'), dataAt(event, 'item')?.item];
  const isControl = (event.target as Element).closest('button, textarea, .resize') !== null;
  if (event.button === 2) {
    followDrag(event, { move() {}, end: (release, moved) => moved || openMenu(stage, release, item) });
  } else if (isControl) {
    // Rete would drag the node by its button. A frame's handle listens on itself.
    if (!item?.startsWith('#')) event.stopPropagation();
  } else if (socket && event.button === 0) {
    event.stopPropagation();
    dragWire(stage, event, { link: socket.socket as string, side: socket.side as Side });
  } else if (item && event.button === 0) {
    pick(stage, item, event);
    if (item.startsWith('#')) dragAnnotation(stage, event);
  } else if (!startsPan(event)) {
    dragMarquee(stage, event);
  }
}

export function onDoubleClick(stage: Stage, event: MouseEvent): void {
  if ((event.target as Element).closest('button, textarea, [data-socket]')) return;
  const item = dataAt(event, 'item')?.item;
  if (item === undefined) openSearch(stage);
  else if (item.startsWith('#')) useGesture.setState({ writing: item });
  else if (opens(item)) dive(item);
  else showPanel('inspector');
}

function openMenu(stage: Stage, event: PointerEvent, item: string | undefined): void {
  if (item && !selected().includes(item)) select([item]);
  const [wire] = item ? [] : wiresNear(currentBoard(), stage.toBoard(onScreen(event)), WIRE_REACH / stage.view.k);
  useGesture.setState({ menu: { onScreen: onScreen(event), sections: menuFor(stage, item, wire) } });
}

/** A press keeps the selection, which may be about to be dragged. A click narrows it. */
function pick(stage: Stage, id: string, press: PointerEvent): void {
  const others = selected().filter((other) => other !== id);
  const wasSelected = selected().includes(id);
  select(adds(press) || wasSelected ? [...others, id] : [id]);
  followDrag(press, {
    move() {},
    end: (_, moved) => moved || !wasSelected || select(adds(press) ? others : [id]),
    cancel() {
      stage.letGo();
      useGesture.setState({ moving: undefined });
    },
  });
}

function dragMarquee(stage: Stage, press: PointerEvent): void {
  const board = currentBoard();
  const [start, kept] = [stage.toBoard(onScreen(press)), adds(press) ? selected(board) : []];
  const boxTo = (event: PointerEvent): Box => boxBetween(start, stage.toBoard(onScreen(event)));
  const cancel = (): void => useGesture.setState({ marquee: undefined });
  followDrag(press, {
    cancel,
    move: (event) => useGesture.setState({ marquee: boxTo(event) }),
    end(event, moved) {
      cancel();
      const catches = (id: string): boolean =>
        (board.annotations.get(id)?.kind === 'frame' ? holds : overlap)(boxTo(event), boxAt(board, id) as Box);
      select([...new Set([...kept, ...(moved ? idsOn(board).filter(catches) : [])])]);
    },
  });
}

function dragAnnotation(stage: Stage, press: PointerEvent): void {
  press.stopPropagation();
  const start = stage.toBoard(onScreen(press));
  followDrag(press, {
    move: (event) => shiftSelection(minus(stage.toBoard(onScreen(event)), start)),
    end: dropSelection,
    cancel: () => useGesture.setState({ moving: undefined }),
  });
}

export function dragNode(id: string, to: Point): void {
  const from = currentBoard().positions.get(id);
  if (from) shiftSelection(minus(to, from));
}

function shiftSelection(by: Point): void {
  const board = currentBoard();
  const ids = useGesture.getState().moving?.ids ?? new Set(withContents(board, selected(board)));
  const [only] = ids;
  useGesture.setState({ moving: { ids, by, onto: ids.size === 1 ? wireUnder(board, only, by) : undefined } });
}

/** The wire that a node would be put on. One that already feeds others is only being moved. */
function wireUnder(board: Board, id: string, by: Point): Link | undefined {
  const card = board.cards.get(id);
  if (!card || card.role === 'boundary' || board.wires.some(([from]) => splitLink(from)[0] === id)) return undefined;
  const near = wiresNear(board, plus(centreOf(boxAt(board, id) as Box), by), card.height / 2);
  return near.find((wire) => insertion(board.place, id, wire, board.types));
}

export function dropSelection(): void {
  const { moving } = useGesture.getState();
  useGesture.setState({ moving: undefined });
  if (moving && Math.hypot(...moving.by) >= LEAST_MOVE) move([...moving.ids], moving.by, moving.onto);
}
