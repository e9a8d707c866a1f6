import { useMemo } from 'react';
import { type Annotation, annotationsOf, type Point } from '../../src/graph/layout.ts';
import { wiresOf } from '../../src/graph/matching.ts';
import { own, splitLink } from '../../src/graph/schema.ts';
import { type Types, typesOf } from '../../src/graph/wiring.ts';
import type { OpenLevel } from '../document/place.ts';
import { openLevel, useOpenLevel } from '../document/store.ts';
import { type EngineState, useEngine } from '../engine/state.ts';
import { positionsOf } from './arrange.ts';
import { type Card, cardsOf, type Side } from './cards.ts';
import { type Box, boxOf, distanceToCurve, socketPoint } from './geometry.ts';

export type Link = readonly [from: string, to: string];

/** The open level, as it is drawn. */
export interface Board {
  readonly place: OpenLevel;
  readonly types: Types;
  readonly cards: ReadonlyMap<string, Card>;
  readonly positions: ReadonlyMap<string, Point>;
  readonly annotations: ReadonlyMap<string, Annotation>;
  readonly wires: readonly Link[];
}

let latest: { board: Board; compiled: EngineState['types']; isStale: boolean } | undefined;

function boardOf(place: OpenLevel, compiled: EngineState['types'], isStale: boolean): Board {
  const before = latest?.board.place;
  const isSamePlace = before?.graph === place.graph && before.prefix === place.prefix;
  if (latest && isSamePlace && latest.compiled === compiled && latest.isStale === isStale) return latest.board;
  const types = typesOf(place, (link) => {
    const type = own(compiled, place.prefix + link);
    // The domain and attributes of an earlier graph are no ground to refuse a wire of this one.
    return type && isStale ? { kinds: type.kinds, unit: type.unit } : type;
  });
  const cards = cardsOf(place, types);
  const isSameLayout =
    before?.level.nodes === place.level.nodes &&
    before.name === place.name &&
    before.graph.layout === place.graph.layout &&
    before.level.outputs === place.level.outputs;
  const positions = latest && isSameLayout ? latest.board.positions : positionsOf(place, place.name, cards);
  const wires = wiresOf(place.level).filter(([from]) => cards.has(splitLink(from)[0]));
  const board = { place, types, cards, positions, wires, annotations: annotationsOf(place.graph, place.name) };
  latest = { board, compiled, isStale };
  return board;
}

const isStale = ({ fault, status }: EngineState): boolean => fault !== undefined || status !== 'ready';

export function currentBoard(): Board {
  const engine = useEngine.getState();
  return boardOf(openLevel(), engine.types, isStale(engine));
}

export function useBoard(): Board {
  const [place, compiled, stale] = [useOpenLevel(), useEngine((state) => state.types), useEngine(isStale)];
  return useMemo(() => boardOf(place, compiled, stale), [place, compiled, stale]);
}

/** Of a card, a frame or a note. */
export function boxAt({ cards, positions, annotations }: Board, id: string): Box | undefined {
  const [card, annotation] = [cards.get(id), annotations.get(id)];
  if (card) return boxOf(card, positions.get(id) as Point);
  return annotation && boxOf({ width: annotation.size[0], height: annotation.size[1] }, annotation.at);
}

export function idsOn({ cards, annotations }: Board): string[] {
  return [...cards.keys(), ...annotations.keys()];
}

export function pointAt({ cards, positions }: Board, link: string, side: Side): Point {
  const [id, name] = splitLink(link);
  return socketPoint(cards.get(id) as Card, positions.get(id) as Point, side, name);
}

/** The wires that pass within `reach` of a point, nearest first. */
export function wiresNear(board: Board, point: Point, reach: number): Link[] {
  const measured = board.wires.map((wire) => ({
    wire,
    distance: distanceToCurve(pointAt(board, wire[0], 'output'), pointAt(board, wire[1], 'input'), point),
  }));
  return measured
    .filter(({ distance }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance)
    .map(({ wire }) => wire);
}
