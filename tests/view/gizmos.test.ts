import { describe, expect, test } from 'vitest';
import { levelAt } from '../../editor/document/place.ts';
import { gripsOf } from '../../editor/viewport/gizmo/grips.ts';
import { rigOf } from '../../editor/viewport/gizmo/model.ts';
import { gainOf, preview } from '../../editor/viewport/gizmo/storing.ts';
import { Lens } from '../../editor/viewport/lens.ts';
import { library } from '../../nodes/index.ts';
import { graphOf, group, math, node } from '../support/graphs.ts';
import { start } from '../support/running.ts';
import { beads, CUBE, expectAt, isRed, OBLIQUE, SIDE, SQUARE, shoot } from './studio.ts';

const TILTED = { ...CUBE, camera: OBLIQUE };
const SIZE = [600, 400];
const momentOf = ({ dim }, time = 0) => ({ dim, reach: 1, time, wired: () => [0.25] });
const near = (numbers, digits = 2) => numbers.map((number) => expect.closeTo(number, digits));

function gripOf(place, label, stage, time = 0) {
  const rig = rigOf(place, 'shape', momentOf(stage, time));
  const grips = rig.controls.flatMap((control) => gripsOf(control, rig, new Lens(stage, SIZE)));
  return grips.find((grip) => grip.label === label);
}

/** The graph after a grip of the node "shape" is dragged from one point of the scene to another. */
function dragged(graph, label, [start, end], { stage = TILTED, path = [], time = 0 } = {}) {
  const place = levelAt(graph, library, path);
  const { control, valueAfter } = gripOf(place, label, stage, time);
  const [from, to] = [start, end].map((point) => new Lens(stage, SIZE).project(point));
  const gain = gainOf(place, 'shape', control, momentOf(stage, time));
  return preview(place, control, valueAfter({ from, to, gain, snap: false }), time).graph;
}

const RIGHTWARDS = [
  [0.5, 0, 0],
  [0.7, 0, 0],
];

test('the page projects as the renderer does, after any moves of the camera', async () => {
  const lens = (stage) => new Lens(stage, [SIDE, SIDE]);
  const point = [0.7, 0.6, 0.2];
  for (const stage of [SQUARE, lens(TILTED).orbited([40, 15])]) {
    const moved = lens(lens(stage).panned([9, -6])).zoomed(1.5, [70, 50]);
    expectAt((await shoot({ ...moved, particles: beads([point]) })).find(isRed), ...lens(moved).project(point));
  }
  const under = lens(SQUARE).project(point);
  expect(lens(lens(SQUARE).zoomed(3, under)).project(point)).toEqual(near(under));
  expect(lens(lens(SQUARE).panned([9, -6])).project(point)).toEqual(near([under[0] + 9, under[1] - 6]));
});

test.each(['box', 'sphere', 'cylinder', 'torus', 'half-space'])(
  'the outline of a transformed %s lies on the surface that the solver sees',
  async (type) => {
    const move = { translate: [0.4, 0.5, 0.6], rotate: [20, -35, 50], scale: 0.4, pivot: [0.1, 0, -0.1] };
    const graph = graphOf({
      domain: node('domain', { resolution: 40 }),
      shape: node(type),
      move: node('transform', { shape: 'shape.shape', ...move }),
      sampled: node('sample-shape', { shape: 'move.shape', domain: 'domain.domain' }),
    });
    const reading = await (await start(graph, { library, watch: ['sampled.levelSet'] })).read('sampled.levelSet');
    const [distances] = await reading.download(reading.value.values);
    const rig = rigOf(levelAt(graph, library, []), 'shape', momentOf(CUBE));
    const cells = rig.outline.flat().map((point) => rig.place(point).map((x) => Math.floor(40 * x)));
    expect(cells.length).toBeGreaterThan(4);
    for (const [x, y, z] of cells) expect(Math.abs(distances[x + 40 * (y + 40 * z)])).toBeLessThan(0.87 / 40);
  },
);

describe('a dragged handle', () => {
  test('follows the pointer through a Transform downstream', () => {
    const move = node('transform', { shape: 'shape.shape', rotate: [0, 0, -90], scale: 2 });
    const graph = dragged(graphOf({ shape: node('box'), move }), 'centre y', RIGHTWARDS);
    expect(graph.nodes.shape.params.centre).toEqual(near([0, 0.1, 0]));
    const alone = rigOf(levelAt(graph, library, []), 'shape', { ...momentOf(CUBE), displayed: 'shape' });
    expect(alone.place([1, 2, 3])).toEqual([1, 2, 3]);
  });

  test('turns the way that the pointer goes round, from either side', () => {
    const quarter = [
      [0.2, 0, 0],
      [0, 0.2, 0],
    ];
    for (const stage of [SQUARE, CUBE, { ...CUBE, camera: { ...CUBE.camera, azimuth: 180 } }]) {
      const graph = dragged(graphOf({ shape: node('transform') }), 'rotate z', quarter, { stage });
      expect(graph.nodes.shape.params.rotate).toEqual([0, 0, 90]);
    }
  });

  test('sets the exposed parameter, and keeps up though the centre depends on that too', () => {
    const params = { column: { type: 'vector', default: [0.5, 0, 0] } };
    const shape = node('box', { size: { param: 'column' }, centre: { expr: 'column / 2' } });
    const graph = dragged(graphOf({ shape }, { params }), 'size x', RIGHTWARDS);
    expect(graph.params.column.default).toEqual(near([0.7, 0, 0]));
    expect(graph.nodes.shape).toEqual(shape);
  });

  test("inside a group, sets the group node's parameter", () => {
    const inner = { shape: node('cylinder', { radius: { param: 'r' } }) };
    const groups = { post: group({}, inner, { shape: 'shape.shape' }, { r: { type: 'number', default: 0.5 } }) };
    const before = graphOf({ post: node('group', {}, { group: 'post' }) }, { groups });
    const graph = dragged(before, 'radius', RIGHTWARDS, { path: ['post'] });
    expect(graph.nodes.post.params.r).toBeCloseTo(0.7, 2);
    expect(graph.groups).toEqual(before.groups);
  });

  test('sets the key at the present time, and stops at the end of its range', () => {
    const keys = [
      [0, 0.4],
      [2, 0.6],
    ];
    const before = graphOf({ shape: node('cylinder', { radius: { keys } }) });
    const graph = dragged(before, 'radius', [RIGHTWARDS[0], [-0.3, 0, 0]], { time: 1 });
    expect(graph.nodes.shape.params.radius.keys).toEqual([keys[0], [1, 0], keys[1]]);
  });

  test('is locked by an expression or a wire, and says which', () => {
    const shape = node('cylinder', { height: { expr: '1 + time' }, radius: 'half.number' });
    const place = levelAt(graphOf({ shape, half: math('0.25') }), library, []);
    expect(gripOf(place, 'height', TILTED).control.locked).toContain('1 + time');
    expect(gripOf(place, 'radius', TILTED).control).toMatchObject({
      value: 0.25,
      locked: expect.stringContaining('half.number'),
    });
    expect(gripOf(place, 'centre', TILTED).control.locked).toBeUndefined();
  });
});
