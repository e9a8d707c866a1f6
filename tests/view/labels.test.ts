import { expect, test } from 'vitest';
import { Capture } from '../../editor/viewport/worker/capture.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { withSettings } from '../scenes/scene.ts';
import { start } from '../support/running.ts';
import { atCells } from './scenes.ts';
import { beads, CUBE, device, difference, FACE, isRed, pool, SIDE, SQUARE, shoot, sliceOf } from './studio.ts';

const labelsOf = (dim, labelAt, at = 0.5) => ({
  field: atCells(device, [4, 4, dim === 3 ? 4 : 1], 1 / 4, labelAt),
  axis: 2,
  at,
});
/** The pixel of a point of the square, or of the cube's nearest face. */
const spot = (picture, x, y) => picture.at(SIDE / 2 + FACE * (x - 0.5), SIDE / 2 - FACE * (y - 0.5));
const darkest = (picture, x, y) => Math.min(...[-0.005, 0.005].map((by) => Math.max(...spot(picture, x + by, y))));

test.each([2, 3])('in %iD whole parts pick colours, lines part what differs, and 0 is see-through', async (dim) => {
  const stage = dim === 2 ? SQUARE : CUBE;
  const rows = [
    [1, 1, 1.25, 1.5],
    [2, 3, 4, 5],
    [100_001, 100_002, 100_003, 100_004],
    [0, 0, 0, 0],
  ];
  const labels = labelsOf(dim, (x, y) => rows[Math.floor(4 * y)][Math.floor(4 * x)], 1);
  const [plain, drawn] = [await shoot(stage), await shoot({ ...stage, labels })];
  const middles = [0.1, 0.35, 0.6, 0.85];
  const [same, few, many, none] = middles.map((y) => middles.map((x) => spot(drawn, x, y)));
  for (const colour of same) expect(difference(colour, same[0])).toBeLessThan(8);
  for (const row of [few, many])
    for (const [i, colour] of row.slice(1).entries()) expect(difference(colour, row[i])).toBeGreaterThan(40);
  expect(none).toEqual(middles.map((x) => spot(plain, x, 0.85)));
  const bright = Math.max(...same[0]);
  expect(darkest(drawn, 0.25, 0.1)).toBeGreaterThan(bright - 8);
  for (const x of [0.5, 0.75]) expect(darkest(drawn, x, 0.1)).toBeLessThan(0.8 * bright);
});

test('in 3D the plane shows through liquid, and particles before it are cut away', async () => {
  const labels = labelsOf(3, () => 2);
  const bare = spot(await shoot({ ...CUBE, labels }), 0.4, 0.4);
  expect(difference(spot(await shoot({ ...CUBE, labels, surface: pool(0.9) }), 0.4, 0.4), bare)).toBeLessThan(45);
  const beadAt = async (z) =>
    (await shoot({ ...CUBE, labels: labelsOf(3, () => 0), particles: beads([[0.5, 0.5, z]]) })).find(isRed).count;
  expect(await beadAt(0.8)).toBe(0);
  expect(await beadAt(0.2)).toBeGreaterThan(20);
});

test('over a slice only the lines are drawn', async () => {
  const slice = sliceOf(labelsOf(2, () => 1).field, { map: 'viridis', range: [0, 1] });
  const labels = labelsOf(2, (x) => (x < 0.5 ? 1 : 2));
  const [plain, drawn] = [await shoot({ ...SQUARE, slice }), await shoot({ ...SQUARE, slice, labels })];
  expect(spot(drawn, 0.3, 0.3)).toEqual(spot(plain, 0.3, 0.3));
  expect(darkest(drawn, 0.5, 0.3)).toBeLessThan(0.8 * darkest(plain, 0.5, 0.3));
});

test('regions, and a field of labels, are displayed as labels in the liquid', async () => {
  const graph = withSettings(presets.get('affine-splash'), { dim: 2, resolution: 32 });
  const [simulation, capture] = [await start(graph, { library, device }), new Capture(device)];
  for (const [wire, isLabels] of [
    ['liquid/project/label.regions', true],
    ['liquid.labels', true],
    ['liquid/project/tiles.mask', false],
  ]) {
    const { source, scene } = (await capture.take(simulation, { wire, looks: {} })).subject;
    expect([source, Boolean(scene.labels), Boolean(scene.surface), Boolean(scene.slice)]).toEqual([
      wire,
      isLabels,
      isLabels,
      !isLabels,
    ]);
  }
});

test('a View draws its labels with the liquid, and its parameter and the toolbar each hide them', async () => {
  const graph = structuredClone(withSettings(presets.get('dam-break'), { dim: 2, resolution: 12 }));
  graph.nodes.view.inputs.labels = 'liquid.pressure';
  const layers = async (shown, choices = undefined) => {
    const take = await new Capture(device).take(await start(shown, { library, device }), {
      looks: { '': { choices } },
    });
    return ['surface', 'labels'].filter((layer) => take.subject.scene[layer]);
  };
  expect(await layers(graph)).toEqual(['surface', 'labels']);
  expect(await layers(graph, { labels: false })).toEqual(['surface']);
  const hidden = withSettings(graph, { 'view.showLabels': false });
  expect(await layers(hidden)).toEqual(['surface']);
  expect(await layers(hidden, { labels: true })).toEqual(['surface', 'labels']);
});
