import type { Point } from '../../src/graph/layout.ts';
import { knownSignature } from '../../src/graph/matching.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { inputSocket } from '../../src/graph/signature.ts';
import { NEW_SOCKET, wiringRefusal } from '../../src/graph/wiring.ts';
import { followDrag } from '../ui/drag.ts';
import { notify } from '../ui/notices.ts';
import { connect, disconnect } from './actions.ts';
import { type Board, boxAt, currentBoard, type Link, pointAt } from './board.ts';
import type { Side } from './cards.ts';
import { type Box, boxBetween, holds, minus } from './geometry.ts';
import { type LooseEnd, useGesture } from './gesture.ts';
import type { Stage } from './stage.ts';

/** In the window's pixels. */
const SNAP = 14;

const opposite = (side: Side): Side => (side === 'input' ? 'output' : 'input');
const joined = ({ link, side }: LooseEnd, other: string): Link => (side === 'output' ? [link, other] : [other, link]);

/** Draws a wire from a socket. Pressing a wired input pulls its wire off. */
export function dragWire(stage: Stage, press: PointerEvent, pressed: LooseEnd): void {
  const board = currentBoard();
  const source = pressed.side === 'input' ? board.wires.find(([, to]) => to === pressed.link)?.[0] : undefined;
  const end: LooseEnd = source ? { link: source, side: 'output' } : pressed;
  const lifted = source && pressed.link;
  const side = opposite(end.side);
  const sockets = [...board.cards.values()].flatMap((card) => card[`${side}s`].map(({ name }) => `${card.id}.${name}`));
  const refusalAt = (socket: string): string | undefined =>
    wiringRefusal(board.place, ...joined(end, socket), board.types);
  const wiring = { end, lifted, fitting: new Set(sockets.filter((socket) => !refusalAt(socket))) };

  const socketNear = (at: Point): string | undefined => {
    const distance = (socket: string): number => Math.hypot(...minus(pointAt(board, socket, side), at));
    return sockets
      .filter((socket) => distance(socket) * stage.view.k < SNAP)
      .sort((a, b) => distance(a) - distance(b))[0];
  };
  const finish = (): void => useGesture.setState({ wiring: undefined, pointer: undefined });
  followDrag(press, {
    cancel: finish,
    move({ clientX, clientY }) {
      const onScreen: Point = [clientX, clientY];
      const socket = socketNear(stage.toBoard(onScreen));
      const refusal = socket && refusalAt(socket);
      const at = socket && !refusal ? pointAt(board, socket, side) : stage.toBoard(onScreen);
      useGesture.setState({ wiring, pointer: { at, onScreen, refusal } });
    },
    end({ clientX, clientY }, moved) {
      finish();
      if (!moved) return;
      const onScreen: Point = [clientX, clientY];
      const at = stage.toBoard(onScreen);
      const socket = socketNear(at);
      const card = [...board.cards.keys()].findLast((id) => holds(boxAt(board, id) as Box, boxBetween(at, at)));
      if (socket) return socket === lifted ? undefined : connect(...joined(end, socket), lifted);
      if (card) return card === splitLink(end.link)[0] ? undefined : dropOnCard(board, card, end, lifted, onScreen);
      if (lifted) disconnect(lifted);
      else useGesture.setState({ search: { at, onScreen, purpose: { kind: 'wire', end } } });
    },
  });
}

/** Wires the one socket that fits, or asks which. This is also the way to a parameter. */
function dropOnCard(board: Board, id: string, end: LooseEnd, lifted: string | undefined, onScreen: Point): void {
  const [card, signature] = [board.cards.get(id), knownSignature(id, board.place)];
  const drawn = card?.[`${opposite(end.side)}s`].map(({ name }) => name) ?? [];
  const params =
    end.side === 'output' && signature
      ? Object.keys(signature.params).filter((name) => inputSocket(signature, name))
      : [];
  const names = [...new Set([...drawn, ...params])];
  const refusalOf = (name: string): string | undefined =>
    wiringRefusal(board.place, ...joined(end, `${id}.${name}`), board.types);
  const fitting = names.filter((name) => !refusalOf(name));
  const take = (name: string): void => connect(...joined(end, `${id}.${name}`), lifted);
  const command = (name: string) => ({ label: name === NEW_SOCKET ? 'A new socket' : name, run: () => take(name) });
  if (fitting.length > 1) {
    const sections = [true, false].map((isDrawn) =>
      fitting.filter((name) => drawn.includes(name) === isDrawn).map(command),
    );
    useGesture.setState({ menu: { onScreen, sections } });
  } else if (fitting.length === 1) {
    take(fitting[0]);
  } else {
    const likeliest = names.find((name) => name === splitLink(end.link)[1]) ?? names[0];
    const reason = likeliest ? ` At "${likeliest}": ${refusalOf(likeliest)}` : '';
    notify(`No socket of ${card?.title} fits ${end.link}.${reason}`, { tone: 'error' });
  }
}
