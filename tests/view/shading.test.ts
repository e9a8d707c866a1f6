import { describe, expect, test } from 'vitest';
import { atCells, atNodes, ball, FRONT, levelSet, volume } from './scenes.ts';
import {
  beads,
  CELL,
  CELLS,
  CUBE,
  device,
  difference,
  expectAt,
  FACE,
  FLAT_CELLS,
  isBlue,
  isClay,
  isRed,
  pool,
  SIDE,
  SQUARE,
  shoot,
  sliceOf,
  VIRIDIS,
} from './studio.ts';

describe('depth', () => {
  test('the nearer particle wins, in either order', async () => {
    const [near, far] = [0.8, 0.2].map((z) => [0.5, 0.5, z]);
    for (const particles of [beads([near, far], [1, 0]), beads([far, near], [0, 1])]) {
      expect(isRed(...(await shoot({ ...CUBE, particles })).at(60, 60))).toBe(true);
    }
  });

  test('particles are spheres: one that is nearer but off to the side does not cover the bulge', async () => {
    const centres = [
      [0.5, 0.5, 0.5],
      [0.65, 0.5, 0.52],
    ];
    const picture = await shoot({ ...CUBE, particles: beads(centres, [1, 0], 0.2) });
    expect(isRed(...picture.at(60, 60))).toBe(true);
    expect(isBlue(...picture.at(74, 60))).toBe(true);
  });

  test('a solid hides what is behind it and not what is before it', async () => {
    const solid = atNodes(device, CELLS, CELL, ball([0.5, 0.5, 0.5], 0.25));
    const centre = async (z) => (await shoot({ ...CUBE, solid, particles: beads([[0.5, 0.5, z]]) })).at(60, 60);
    expect(isClay(...(await centre(0.1)))).toBe(true);
    expect(isRed(...(await centre(0.9)))).toBe(true);
  });

  test('a solid is cut off at the box', async () => {
    const solid = volume(device, [33, 33, 33], [-0.5, -0.5, -0.5], CELL, ball([1, 0.5, 1], 0.3));
    const clay = (await shoot({ ...CUBE, solid })).find(isClay);
    expect(Math.abs(clay.right - (SIDE + FACE) / 2)).toBeLessThan(2);
  });

  test('a solid shades the floor on the side away from the sun', async () => {
    const above = { ...CUBE, camera: { ...FRONT, elevation: 90, fieldOfView: 1 } };
    const solid = atNodes(device, CELLS, CELL, ball([0.35, 0.6, 0.65], 0.15));
    const [lit, shaded] = [await shoot(above), await shoot({ ...above, solid })];
    expect(shaded.at(67, 33)[0]).toBeLessThan(0.8 * lit.at(67, 33)[0]);
    expect(difference(shaded.at(20, 20), lit.at(20, 20))).toBeLessThan(2);
  });
});

describe('liquid', () => {
  test('hides its own particles, and shows grains', async () => {
    const scene = { ...CUBE, surface: pool(0.7), particles: beads([[0.5, 0.5, 0.8]]) };
    const centre = async (more) => (await shoot({ ...scene, ...more })).at(60, 60);
    const clear = await centre({ particles: undefined });
    expect(difference(await centre({}), clear)).toBeLessThan(2);
    expect((await centre({ grains: true }))[0]).toBeGreaterThan(clear[0] + 40);
  });

  test('meets the front wall at its level', async () => {
    const water = (await shoot({ ...CUBE, surface: pool(0.7) })).find(isBlue);
    expect(Math.abs(water.top - (SIDE / 2 - 0.2 * FACE))).toBeLessThan(2);
    expect(water.right - water.left).toBeGreaterThan(FACE - 5);
    expect(water.right - water.left).toBeLessThan(FACE + 1);
  });

  test('shows a submerged solid, fading with depth', async () => {
    const redness = async (z) => {
      const solid = atNodes(device, CELLS, CELL, ball([0.5, 0.5, z], 0.12));
      return (await shoot({ ...CUBE, surface: pool(0.8), solid })).at(60, 60)[0];
    };
    const [near, deep, outside] = [await redness(0.8), await redness(0.45), await redness(9)];
    expect(near).toBeGreaterThan(deep + 20);
    expect(deep).toBeGreaterThan(outside + 5);
  });

  test('hides the particles inside it and shows spray', async () => {
    const scene = { ...CUBE, surface: pool(0.5) };
    const { bytes } = await shoot(scene);
    expect(difference((await shoot({ ...scene, particles: beads([[0.5, 0.3, 0.99]]) })).bytes, bytes)).toBeLessThan(2);
    const spray = await shoot({ ...scene, particles: beads([[0.5, 0.8, 1]]) });
    expect(Math.min(...spray.at(60, SIDE / 2 - 0.3 * FACE))).toBeGreaterThan(140);
  });

  test('keeps a droplet of little more than a cell round and whole', async () => {
    const surface = levelSet(device, CELLS, CELL, ball([0.5, 0.5, 0.5], 1.25 * CELL));
    const camera = { ...FRONT, zoom: 4, fieldOfView: 1 };
    const drop = (await shoot({ ...CUBE, surface, camera })).find((r, _, b) => b > r + 24);
    expect(Math.sqrt(drop.count / Math.PI) / (4 * FACE * 1.25 * CELL)).toBeCloseTo(1, 1);
  });

  test('draws a grid longer than a 3D texture may be', async () => {
    const surface = levelSet(device, [2500, 4, 4], 1, (x) => x - 2000);
    const camera = { ...FRONT, zoom: 100, target: [2000, 2, 2] };
    const picture = await shoot({ dim: 3, box: { min: [0, 0, 0], max: [2500, 4, 4] }, camera, surface });
    expect(Math.abs(picture.find((r, _, b) => b > r + 30).right - SIDE / 2)).toBeLessThan(3);
  });

  test('in 2D, regions have their true area and particles lie on top', async () => {
    const surface = levelSet(device, FLAT_CELLS, CELL, ball([0.35, 0.35, 0], 0.3));
    const solid = atNodes(device, [32, 32, 1], CELL / 2, ball([0.75, 0.75, 0], 0.2));
    const picture = await shoot({ ...SQUARE, surface, solid });
    const [water, clay] = [picture.find((r, _, b) => b > r + 50), picture.find(isClay)];
    expectAt(water, SIDE / 2 - 0.15 * FACE, SIDE / 2 + 0.15 * FACE);
    expectAt(clay, SIDE / 2 + 0.25 * FACE, SIDE / 2 - 0.25 * FACE);
    expect(Math.abs(Math.sqrt(water.count / Math.PI) - 0.3 * FACE)).toBeLessThan(1.2);
    expect(Math.abs(Math.sqrt(clay.count / Math.PI) - 0.2 * FACE)).toBeLessThan(1.2);
    const covered = await shoot({ ...SQUARE, surface, solid, particles: beads([[0.35, 0.35]]) });
    expectAt(covered.find(isRed), water.x, water.y);
  });
});

describe('colour maps', () => {
  const bands = (values) => atCells(device, FLAT_CELLS, CELL, (x) => values[Math.floor(3 * x)]);
  const expectBands = async (values, colouring, colours) => {
    const picture = await shoot({ ...SQUARE, slice: sliceOf(bands(values), colouring) });
    expect(
      difference(
        [20, 60, 100].flatMap((x) => picture.at(x, 60)),
        colours.flat(),
      ),
    ).toBeLessThan(3);
  };
  const { low, middle, high } = VIRIDIS;

  test('a given range clamps', () => expectBands([-9, 3, 9], { map: 'viridis', range: [2, 4] }, [low, middle, high]));
  test('no range fits the data', () => expectBands([-7, -5, -3], { map: 'viridis' }, [low, middle, high]));
  test('constant data takes one colour', () => expectBands([0.3, 0.3, 0.3], { map: 'viridis' }, [low, low, low]));
  test('NaN is magenta and spoils no fit', () =>
    expectBands([1, NaN, 2], { map: 'viridis' }, [low, [255, 0, 255], high]));

  test('vectors colour by magnitude', () => {
    const vectors = [0, 1, -2].map((length) => [3 * length, -4 * length]);
    return expectBands(vectors, { map: 'viridis', range: [0, 10] }, [low, middle, high]);
  });

  test('a fitted diverging map is neutral at zero', () => {
    const colours = [0x8db0fe, 0xdddddd, 0xb40426].map((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255]);
    return expectBands([-1, 0, 2], { map: 'coolwarm' }, colours);
  });

  test.each([
    [0, { azimuth: 90 }],
    [1, { elevation: 90 }],
    [2, {}],
  ])('a 3D slice across axis %i shows the field there', async (axis, angles) => {
    const field = atCells(device, CELLS, CELL, (...point) => point[axis]);
    const slice = { field, axis, at: 0.3, colouring: { map: 'viridis', range: [0.2, 0.4] } };
    const picture = await shoot({ ...CUBE, camera: { ...FRONT, ...angles }, slice });
    expect(difference(picture.at(55, 65), middle)).toBeLessThan(3);
  });
});
