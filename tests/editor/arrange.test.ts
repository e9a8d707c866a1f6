import { expect, test } from 'vitest';
import { positionsOf } from '../../editor/canvas/arrange.ts';
import { cardsOf } from '../../editor/canvas/cards.ts';
import { boundsOf, boxOf, overlap } from '../../editor/canvas/geometry.ts';
import { zonesOf } from '../../editor/canvas/zones.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { wiresOf } from '../../src/graph/matching.ts';
import { graphOf, node, repeatEnd } from '../support/graphs.ts';

const loop = (name, first) => ({
  [name]: node('repeat', { x: first }),
  [`${name}Step`]: node('math', { a: `${name}.x` }),
  [`${name}End`]: repeatEnd(name, { x: `${name}Step.number` }),
});
const awkward = graphOf({
  ...loop('a', 1),
  ...loop('b', 2),
  ...loop('c', 'aEnd.x'),
  constructor: node('math'),
  toString: node('probe', { value: 'constructor.number' }),
});

const levels = [
  ...[...presets].map(([name, graph]) => [name, graph, graph]),
  ...[...library.groups].flatMap(([name, versions]) =>
    [...versions.values()].map((group) => [name, graphOf({}), group]),
  ),
  ['zones side by side, and ids that objects have', awkward, awkward],
];

test.each(levels)(
  '%s reads left to right, with no node on another or on a zone that is not its own',
  (_, graph, level) => {
    const place = { graph, level, catalog: library };
    const cards = cardsOf(place);
    const boxes = new Map([...positionsOf(place, '', cards)].map(([id, at]) => [id, boxOf(cards.get(id), at)]));
    expect([...cards.values()].filter(({ role }) => role === 'unknown')).toEqual([]);
    const boxAt = (link) => boxes.get(link.split('.')[0]);
    expect(wiresOf(level).filter(([from, to]) => !(boxAt(from).right < boxAt(to).left))).toEqual([]);
    const ids = [...boxes.keys()];
    expect(ids.filter((a) => ids.some((b) => a !== b && overlap(boxes.get(a), boxes.get(b))))).toEqual([]);
    for (const { members } of zonesOf(level)) {
      const backdrop = boundsOf([...members].map((id) => boxes.get(id)));
      expect(ids.filter((id) => !members.has(id) && overlap(backdrop, boxes.get(id)))).toEqual([]);
    }
  },
);

test('a node with no stored position goes below the others, which stay', () => {
  const graph = graphOf(
    { a: node('box'), b: node('sphere') },
    { layout: { '': { a: [5, 7], b: 'somewhere', gone: [0, 0] } } },
  );
  const positions = positionsOf({ graph, level: graph, catalog: library }, '');
  expect([...positions.keys()]).toEqual(['a', 'b']);
  expect(positions.get('a')).toEqual([5, 7]);
  expect(positions.get('b')[1]).toBeGreaterThan(60);
});
