import { describe, expect, test } from 'vitest';
import { atCells, items, volume } from './scenes.ts';
import {
  beads,
  CELL,
  CELLS,
  CUBE,
  device,
  expectAt,
  FACE,
  FLAT_CELLS,
  isClay,
  isRed,
  pool,
  renderer,
  SIDE,
  SQUARE,
  shoot,
  sliceOf,
} from './studio.ts';

const isWhite = (r, g, b) => Math.min(r, g, b) > 110 && b - r < 15;

/** An upright square about the box's axis, whose side is 0.4. */
const pane = (z) => ({
  positions: Float64Array.of(0.3, 0.3, z, 0.7, 0.3, z, 0.7, 0.7, z, 0.3, 0.7, z),
  triangles: Uint32Array.of(0, 1, 2, 0, 3, 2),
});

describe('a mesh', () => {
  test.each([SQUARE, CUBE])('covers its outline in $dim dimensions, however its triangles are wound', async (box) => {
    const found = (await shoot({ ...box, mesh: pane(1) })).find(isClay);
    expectAt(found, SIDE / 2, SIDE / 2);
    expect(Math.abs(Math.sqrt(found.count) - 0.4 * FACE)).toBeLessThan(1);
  });

  test('hides what is behind it, and is hidden by what is before it', async () => {
    const middleOf = async (more) => (await shoot({ ...CUBE, mesh: pane(0.5), ...more })).at(SIDE / 2, SIDE / 2);
    expect(isRed(...(await middleOf({ particles: beads([[0.5, 0.5, 0.46]]) })))).toBe(true);
    expect(isClay(...(await middleOf({ particles: beads([[0.5, 0.5, 0.44]]) })))).toBe(true);
    const field = atCells(device, CELLS, CELL, () => 1);
    const red = (at) => ({ slice: { ...sliceOf(field, { map: 'coolwarm', range: [0, 1] }), at } });
    expect(isRed(...(await middleOf(red(0.51))))).toBe(true);
    expect(isClay(...(await middleOf(red(0.49))))).toBe(true);
  });

  test('shows through liquid, tinted', async () => {
    const scenes = [{ mesh: pane(0.9) }, { mesh: pane(0.9), surface: pool(0.9) }, { surface: pool(0.9) }];
    const reds = [];
    for (const scene of scenes) reds.push((await shoot({ ...CUBE, ...scene })).at(SIDE / 2, SIDE / 2)[0]);
    expect(reds[0]).toBeGreaterThan(reds[1] + 20);
    expect(reds[1]).toBeGreaterThan(reds[2] + 20);
  });
});

describe('arrows', () => {
  test('start at their anchors, point along their vectors, and are scaled by the longest', async () => {
    const vectors = volume(device, [2, 1, 1], [0, 0, 0], 0.2, (x) => (x ? [0, -2] : [8, 0]));
    const anchors = items(device, [
      [0.1, 0.8],
      [0.7, 0.4],
    ]);
    const picture = await shoot({ ...SQUARE, arrows: { vectors, anchors, axis: 2, at: 0.5 } });
    const { left, bottom } = picture.find(isWhite);
    const pixel = (share) => SIDE / 2 + (share - 0.5) * FACE;
    expect(Math.abs(left - pixel(0.1))).toBeLessThan(2);
    expect(Math.abs(bottom - pixel(1 - 0.4 + 0.15))).toBeLessThan(3);
    // Only the head is this wide.
    expect(isWhite(...picture.at(pixel(0.335), pixel(0.2) - 1.5))).toBe(true);
    expect(isWhite(...picture.at(pixel(0.2), pixel(0.2) - 2.5))).toBe(false);
    expect((await renderer.ranges()).longest).toBe(8);
  });

  test('of a field stand on the chosen plane, in front of a slice there', async () => {
    const vectors = atCells(device, [4, 4, 4], 0.25, (_, __, z) => [z > 0.5 ? 1 : 0, 0, 0]);
    const whiteAt = async (at) => {
      const slice = { ...sliceOf(vectors, { map: 'viridis' }), at };
      return (await shoot({ ...CUBE, slice, arrows: { vectors, axis: 2, at } })).find(isWhite).count;
    };
    expect(await whiteAt(0.3)).toBe(0);
    expect(await whiteAt(0.7)).toBeGreaterThan(16 * 15);
  });
});

test('the renderer tells what its colours stand for', async () => {
  const field = atCells(device, FLAT_CELLS, CELL, (x) => 32 * x - 11);
  const rangeWith = async (colouring) => {
    await shoot({ ...SQUARE, slice: sliceOf(field, colouring) });
    return (await renderer.ranges()).slice;
  };
  expect(await rangeWith({ map: 'viridis' })).toEqual([-10, 20]);
  expect(await rangeWith({ map: 'coolwarm' })).toEqual([-20, 20]);
  expect(await rangeWith({ map: 'viridis', range: [1, 2] })).toEqual([1, 2]);
  await shoot({ ...SQUARE, particles: { ...beads([[0.5, 0.5]], [Number.NaN]), colouring: { map: 'water' } } });
  expect((await renderer.ranges()).particles).toBeUndefined();
});
