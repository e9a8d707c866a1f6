import { graphlib, layout } from '@dagrejs/dagre';
import { GROUP_OUTPUT, wiresOf } from '../../src/graph/matching.ts';
import { GROUP_INPUT, type Level, splitLink } from '../../src/graph/schema.ts';
import type { Card } from './cards.ts';
import { zonesOf } from './zones.ts';

/** Dagre keeps ids in plain objects, where a user's `constructor` would be at home already. */
const KEY = 'node ';

/** Cards in columns, left to right and top down, with few crossings. A zone has its columns to itself. */
export function columnsOf(level: Level, cards: ReadonlyMap<string, Card>): Card[][] {
  if (cards.size === 0) return [];
  const graph = new graphlib.Graph().setGraph({ rankdir: 'LR' });
  for (const id of cards.keys()) graph.setNode(KEY + id, { width: 1, height: 1 });
  const order = (from: string, to: string, weight: number): void => {
    if (from !== to && cards.has(from) && cards.has(to) && !graph.hasEdge(KEY + from, KEY + to))
      graph.setEdge(KEY + from, KEY + to, { weight });
  };
  const successors = (id: string): string[] => (graph.successors(KEY + id) || []).map((key) => key.slice(KEY.length));
  // A group's inputs feed nodes all along it, and must not drag them all to the left.
  for (const [from, to] of wiresOf(level).map((ends) => ends.map((link) => splitLink(link)[0])))
    order(from, to, from === GROUP_INPUT ? 1 : 4);

  const zones = zonesOf(level).filter(({ id, end }) => cards.has(id) && cards.has(end));
  for (const { end, members } of zones)
    for (const member of members) if (!successors(member).some((next) => members.has(next))) order(member, end, 1);
  for (const { id, end, members } of zones) {
    const later = new Set([id]);
    for (const reached of later) for (const next of successors(reached)) later.add(next);
    for (const other of [...cards.keys()].filter((key) => !members.has(key))) {
      if (later.has(other)) {
        if (![...later].some((key) => (key === end || !members.has(key)) && successors(key).includes(other)))
          order(end, other, 1);
      } else if (successors(other).every((next) => next !== id && later.has(next))) order(other, id, 1);
    }
  }
  for (const id of cards.keys()) if (id !== GROUP_OUTPUT && successors(id).length === 0) order(id, GROUP_OUTPUT, 1);
  layout(graph);

  // What only reports lines up at the right, which keeps the other columns short.
  const last = Math.max(...[...cards.keys()].map((id) => graph.node(KEY + id).x));
  const reports = ({ id, outputs }: Card): boolean =>
    !cards.has(GROUP_OUTPUT) && outputs.length === 0 && successors(id).length === 0;
  const placed = [...cards.values()]
    .map((card) => ({ card, ...graph.node(KEY + card.id), ...(reports(card) && { x: last }) }))
    .sort((a, b) => a.y - b.y);
  const lefts = [...new Set(placed.map(({ x }) => x))].sort((a, b) => a - b);
  return lefts.map((left) => placed.filter(({ x }) => x === left).map(({ card }) => card));
}
