import { graphlib, layout } from '@dagrejs/dagre';
import { type Point, storedPositions } from '../../src/graph/layout.ts';
import { GROUP_OUTPUT, wiresOf } from '../../src/graph/matching.ts';
import { GROUP_INPUT, type Level, splitLink } from '../../src/graph/schema.ts';
import type { Place } from '../../src/graph/signature.ts';
import { type Card, cardsOf } from './cards.ts';
import { boundsOf, boxOf } from './geometry.ts';
import { zonesOf } from './zones.ts';

const GAP = { across: 44, down: 30, wires: 5, unplaced: 70 };
/** Dagre keeps ids in plain objects, where a user's `constructor` would be at home already. */
const KEY = 'node ';

/** Lays cards out to read left to right, from the origin. Nodes outside a zone are kept off its backdrop. */
export function arrange(level: Level, cards: ReadonlyMap<string, Card>): Map<string, Point> {
  if (cards.size === 0) return new Map();
  const zones = zonesOf(level).filter(({ members }) => [...members].every((id) => cards.has(id)));
  const graph = new graphlib.Graph({ compound: true });
  // Dagre puts a rank of its own on each side of a cluster, and the ranks that it adds keep no distance.
  graph.setGraph({
    rankdir: 'LR',
    ranksep: zones.length ? GAP.across / 2 : GAP.across,
    nodesep: GAP.down,
    edgesep: GAP.wires,
  });
  for (const [id, { width, height }] of cards) graph.setNode(KEY + id, { width, height });
  for (const { id, members } of zones) {
    const around = graph.parent(KEY + id);
    graph.setNode(`zone ${id}`, {});
    if (around) graph.setParent(`zone ${id}`, around);
    for (const member of members) graph.setParent(KEY + member, `zone ${id}`);
  }
  const pairs = [
    ...wiresOf(level).map((ends) => ends.map((link) => splitLink(link)[0])),
    ...Object.entries(level.nodes).flatMap(([id, { zone }]) => (zone === undefined ? [] : [[zone, id]])),
    [GROUP_INPUT, GROUP_OUTPUT],
  ];
  for (const [from, to] of pairs.filter(([a, b]) => a !== b && cards.has(a) && cards.has(b))) {
    // A group's inputs feed nodes all along it, and must not drag them all to the left.
    graph.setEdge(KEY + from, KEY + to, { weight: from === GROUP_INPUT ? 1 : 4 });
  }
  layout(graph);
  const corners = [...cards].map(([id, { width, height }]): [string, Point] => {
    const { x, y } = graph.node(KEY + id);
    return [id, [x - width / 2, y - height / 2]];
  });
  const [left, top] = [0, 1].map((axis) => Math.min(...corners.map(([, corner]) => corner[axis])));
  return new Map(corners.map(([id, [x, y]]) => [id, [Math.round(x - left), Math.round(y - top)]]));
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
