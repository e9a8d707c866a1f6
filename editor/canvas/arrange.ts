import { type Point, storedPositions } from '../../src/graph/layout.ts';
import { GROUP_OUTPUT, wiresOf } from '../../src/graph/matching.ts';
import { GROUP_INPUT, type Level, splitLink } from '../../src/graph/schema.ts';
import type { Place } from '../../src/graph/signature.ts';
import { type Card, cardsOf } from './cards.ts';
import { columnsOf } from './columns.ts';
import { boundsOf, boxOf, socketPoint } from './geometry.ts';

const GAP = { across: 40, down: 20, unplaced: 70 };
const SWEEPS = 24;

/** Lays cards out to read left to right, from the origin. */
export function arrange(level: Level, cards: ReadonlyMap<string, Card>): Map<string, Point> {
  const columns = columnsOf(level, cards);
  const tops = settle(level, cards, columns);
  const highest = Math.min(...tops.values());
  const positions = new Map<string, Point>();
  let left = 0;
  for (const column of columns) {
    for (const { id } of column) positions.set(id, [left, Math.round((tops.get(id) as number) - highest)]);
    left += Math.max(...column.map(({ width }) => width)) + GAP.across;
  }
  return positions;
}

/** The top of each card, such that short wires run level. Dagre's own would leave a lane for each long wire, and no overview. */
function settle(level: Level, cards: ReadonlyMap<string, Card>, columns: readonly Card[][]): Map<string, number> {
  const rank = new Map(columns.flatMap((column, index) => column.map(({ id }) => [id, index] as const)));
  const pulls = new Map([...cards.keys()].map((id) => [id, [] as { other: string; offset: number; weight: number }[]]));
  for (const ends of wiresOf(level)) {
    const [[from, output], [to, input]] = ends.map(splitLink);
    const [source, reader] = [cards.get(from), cards.get(to)];
    if (!source || !reader || rank.get(from) === rank.get(to)) continue;
    const offset = socketPoint(source, [0, 0], 'output', output)[1] - socketPoint(reader, [0, 0], 'input', input)[1];
    const weight = ((rank.get(to) as number) - (rank.get(from) as number)) ** -2;
    pulls.get(to)?.push({ other: from, offset, weight });
    pulls.get(from)?.push({ other: to, offset: -offset, weight });
  }
  const tops = new Map(columns.flatMap((column) => stack(column, () => 0)));
  const wanted = ({ id }: Card): number => {
    const mine = pulls.get(id) ?? [];
    const total = mine.reduce((sum, { weight }) => sum + weight, 0);
    return mine.reduce(
      (sum, { other, offset, weight }) => sum + (((tops.get(other) as number) + offset) * weight) / total,
      0,
    );
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const column of sweep % 2 ? columns.toReversed() : columns)
      for (const [id, top] of stack(column, wanted)) tops.set(id, top);
  return tops;
}

/** The tops nearest to those wanted that keep a column in order and apart, by pooling adjacent violators. */
function stack(column: readonly Card[], wanted: (card: Card) => number): [string, number][] {
  const pools: { sum: number; members: { id: string; below: number }[] }[] = [];
  const start = ({ sum, members }: (typeof pools)[number]): number => sum / members.length;
  let below = 0;
  for (const card of column) {
    let pool = { sum: wanted(card) - below, members: [{ id: card.id, below }] };
    for (let above = pools.at(-1); above && start(above) > start(pool); above = pools.at(-1)) {
      pool = { sum: above.sum + pool.sum, members: [...above.members, ...pool.members] };
      pools.pop();
    }
    pools.push(pool);
    below += card.height + GAP.down;
  }
  return pools.flatMap((pool) =>
    pool.members.map((member): [string, number] => [member.id, start(pool) + member.below]),
  );
}

/** Where each card of a level stands: as stored, or else as arranged. */
export function positionsOf(place: Place, levelName: string, cards = cardsOf(place)): Map<string, Point> {
  const positions = new Map([...storedPositions(place.graph, levelName)].filter(([id]) => cards.has(id)));
  if (positions.size === 0) return arrange(place.level, cards);
  const used = boundsOf([...positions].map(([id, at]) => boxOf(cards.get(id) as Card, at)));
  const beside = {
    [GROUP_INPUT]: (card: Card) => used.left - card.width - GAP.unplaced,
    [GROUP_OUTPUT]: () => used.right + GAP.unplaced,
  };
  for (const [id, left] of Object.entries(beside)) {
    const card = cards.get(id);
    if (card && !positions.has(id))
      positions.set(id, [left(card), Math.round((used.top + used.bottom - card.height) / 2)]);
  }
  const unplaced = new Map([...cards].filter(([id]) => !positions.has(id)));
  for (const [id, [x, y]] of arrange(place.level, unplaced))
    positions.set(id, [used.left + x, used.bottom + GAP.unplaced + y]);
  return positions;
}
