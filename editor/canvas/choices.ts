import { families } from '../../nodes/index.ts';
import type { GraphEditor } from '../../src/graph/edits.ts';
import { pasteNodes } from '../../src/graph/fragment.ts';
import type { Point } from '../../src/graph/layout.ts';
import { type WireType, wireFits } from '../../src/graph/links.ts';
import { declaredType, socketAt, typeAt } from '../../src/graph/matching.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { inputSocket, type SocketDecl, takesConstants } from '../../src/graph/signature.ts';
import { insert, NEW_SOCKET, typesOf, wire } from '../../src/graph/wiring.ts';
import { select } from '../document/store.ts';
import { editBoard } from './actions.ts';
import type { Board } from './board.ts';
import { cardsOf } from './cards.ts';
import { minus, socketPoint } from './geometry.ts';
import type { LooseEnd, Purpose } from './gesture.ts';
import type { Offer } from './offers.ts';
import { annotate, makeRoom } from './placing.ts';
import { replacementBy } from './replacement.ts';

/** One line of a search. */
export interface Choice {
  readonly label: string;
  readonly help: string;
  readonly source: string;
  /** Its other names. */
  readonly keywords: string;
  /** What else finds it, last of all. */
  readonly mentions?: string;
  /** The socket that the wire would go to, or what a replacement would lose. */
  readonly note?: string;
  readonly kind?: string;
  /** Lower fits better. */
  readonly rank: number;
  take(): void;
}

type Fit = Pick<Choice, 'note' | 'rank' | 'take'>;

/** The offers that serve a purpose, each with what choosing it does. */
export function choicesFor(board: Board, offers: readonly Offer[], purpose: Purpose, at: Point): Choice[] {
  const fitsOf = (offer: Offer): Fit[] => {
    if (purpose.kind === 'wire') return wiring(board, offer, purpose.end, at);
    if (purpose.kind === 'insert') return inserting(board, offer, purpose.wire, at);
    if (purpose.kind === 'replace') return replacing(board, offer, purpose.id);
    return [{ rank: 0, take: () => add(offer, () => at) }];
  };
  const choices = offers.flatMap((offer) => {
    const { label, signature, id, fragment } = offer;
    const source = families.get(fragment.nodes[id].type) ?? offer.source;
    const { help, keywords = '', params } = signature;
    const kind = Object.values(signature.outputs)[0]?.kinds[0];
    return fitsOf(offer).map((fit) => ({
      label,
      source,
      help,
      keywords: `${id} ${keywords}`,
      mentions: Object.keys(params).join(' '),
      kind,
      ...fit,
    }));
  });
  if (purpose.kind !== 'add') return choices;
  const annotation = (kind: 'frame' | 'note', label: string, help: string): Choice => ({
    label,
    help,
    source: 'layout',
    keywords: 'comment',
    rank: 0,
    take: () => annotate(kind, at),
  });
  return [
    ...choices,
    annotation('frame', 'Frame', 'A titled box that moves the nodes in it.'),
    annotation('note', 'Note', 'Text on the canvas.'),
  ];
}

/** `corner` places the new node, given how far its sockets lie from its corner. */
function add(
  offer: Offer,
  corner: (offsetOf: (end: LooseEnd) => Point) => Point,
  then?: (editor: GraphEditor, id: string) => void,
): void {
  editBoard(`Add ${offer.label}`, (editor) => {
    const { fragment } = offer;
    const card = cardsOf({ graph: fragment, level: fragment, catalog: editor.catalog }).get(offer.id);
    const at = corner(({ link, side }) => (card ? socketPoint(card, [0, 0], side, link) : [0, 0]));
    const ids = pasteNodes(editor, fragment, at);
    then?.(editor, ids.get(offer.id) as string);
    select([...ids.values()].reverse());
  });
}

function inputsTaking(
  board: Board,
  { signature, fragment, id }: Offer,
  type: WireType,
): { name: string; rank: number }[] {
  const takes = (name: string): boolean => {
    const socket = inputSocket(signature, name);
    return socket !== undefined && wireFits(type, socket, board.place.catalog);
  };
  const sockets = Object.keys(signature.inputs)
    .filter(takes)
    .map((name) => ({ name, rank: signature.inputs[name].optional ? 1 : 0 }));
  const params = Object.keys(signature.params)
    .filter(takes)
    .map((name) => ({ name, rank: signature.params[name].unit === type.unit ? 2 : 3 }));
  const grows = takesConstants(fragment.nodes[id]) && !signature.open;
  return [...sockets, ...params, ...(grows ? [{ name: NEW_SOCKET, rank: 2 }] : [])];
}

function outputsFeeding(board: Board, { signature }: Offer, socket: SocketDecl): { name: string; rank: number }[] {
  const fitting = Object.entries(signature.outputs).filter(([, output]) =>
    wireFits(declaredType(output), socket, board.place.catalog),
  );
  return fitting.map(([name, { kinds, unit }]) => ({
    name,
    rank: kinds.length === 0 ? 3 : unit === socket.unit ? 0 : 1,
  }));
}

function wiring(board: Board, offer: Offer, end: LooseEnd, at: Point): Fit[] {
  const { place, types } = board;
  const fromOutput = end.side === 'output';
  const sockets = fromOutput
    ? inputsTaking(board, offer, typeAt(place, end.link, types))
    : outputsFeeding(board, offer, socketAt(place, end.link, 'input'));
  return sockets.map(({ name, rank }) => ({
    note: name === NEW_SOCKET ? 'a new socket' : name,
    rank: rank - (name === splitLink(end.link)[1] ? 0.5 : 0),
    take: () =>
      add(
        offer,
        (offsetOf) => minus(at, offsetOf({ link: name, side: fromOutput ? 'input' : 'output' })),
        (editor, id) =>
          fromOutput ? wire(editor, end.link, `${id}.${name}`, types) : wire(editor, `${id}.${name}`, end.link, types),
      ),
  }));
}

function inserting(board: Board, offer: Offer, [from, to]: readonly [string, string], at: Point): Fit[] {
  const { place, types } = board;
  const hasInputs = Object.keys(offer.signature.inputs).length > 0;
  const [input] = inputsTaking(board, offer, typeAt(place, from, types)).filter(
    ({ name, rank }) => name !== NEW_SOCKET && (rank < 2 || !hasInputs),
  );
  const [output] = outputsFeeding(board, offer, socketAt(place, to, 'input'));
  if (!input || !output) return [];
  const middle = (offsetOf: (end: LooseEnd) => Point): Point => {
    const [[, down], [width]] = [
      offsetOf({ link: input.name, side: 'input' }),
      offsetOf({ link: output.name, side: 'output' }),
    ];
    return minus(at, [width / 2, down]);
  };
  const put = (editor: GraphEditor, id: string): void => {
    insert(
      editor,
      id,
      [from, to],
      typesOf(editor, (link) => types.get(link)),
    );
    makeRoom(editor, id);
  };
  return [{ rank: input.rank + output.rank, take: () => add(offer, middle, put) }];
}

function replacing({ place, types }: Board, offer: Offer, id: string): Fit[] {
  const fit = replacementBy(offer, place, id, types);
  return fit ? [{ ...fit, take: () => void editBoard(`Replace with ${offer.label}`, fit.change) }] : [];
}

/** The choices that hold every word of a query, best first. */
export function matching(choices: readonly Choice[], query: string): Choice[] {
  const phrase = query.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const distance = ({ label, keywords, note = '', help, source, mentions }: Choice): number => {
    const name = label.toLowerCase();
    const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    const tests = [
      name === phrase,
      name.startsWith(phrase),
      hasAll(name),
      hasAll(`${name} ${keywords} ${note}`),
      hasAll(`${name} ${source} ${help} ${mentions ?? ''}`),
    ];
    return tests.indexOf(true);
  };
  const found = choices.map((choice) => ({ choice, distance: distance(choice) })).filter((item) => item.distance >= 0);
  // With no words, the list is browsed, and goes by family.
  const place = ({ choice }: (typeof found)[number]): string => `${phrase ? '' : choice.source} ${choice.label}`;
  found.sort((a, b) => a.distance - b.distance || a.choice.rank - b.choice.rank || place(a).localeCompare(place(b)));
  return found.map(({ choice }) => choice);
}
