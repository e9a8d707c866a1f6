import { describe, expect, test } from 'vitest';
import { Capture } from '../../editor/viewport/worker/capture.ts';
import { library } from '../../nodes/index.ts';
import { WATER_TINT } from '../../src/view/tint.ts';
import { graphOf, node } from '../support/graphs.ts';
import { start } from '../support/running.ts';
import { atCells, atNodes, ball, FRONT } from './scenes.ts';
import {
  beads,
  CELL,
  CELLS,
  CUBE,
  device,
  difference,
  FLAT_CELLS,
  isBlue,
  isClay,
  isRed,
  OBLIQUE,
  pool,
  renderer,
  SQUARE,
  shoot,
} from './studio.ts';

const WHITE = [1, 1, 1];
const BLACK = [0, 0, 0];
const linear = (byte) => (byte / 255) ** 2.2;
const smokeOf = (valueAt, extinction, colour = WHITE, cells = CELLS) => ({
  density: atCells(device, cells, 1 / cells[0], valueAt),
  extinction,
  colour,
});
const within = (centre, radius) => (x, y, z) => Number(ball(centre, radius)(x, y, z) < 0);
const slab = (_x, _y, z) => Number(z > 0.5 && z < 0.75);
const bead = (z) => beads([[0.5, 0.5, z]], [1], 0.1);

describe('in 3D', () => {
  test('smoke dims what is behind it by exp(-optical depth), and not what is before it', async () => {
    // A mesh takes no shadow, so only the way to the eye counts.
    const wall = (z) => ({
      positions: Float64Array.of(0, 0, z, 1, 0, z, 0.5, 1, z),
      triangles: Uint32Array.of(0, 1, 2),
    });
    const red = async (z, extinction) =>
      linear((await shoot({ ...CUBE, mesh: wall(z), smoke: smokeOf(slab, extinction, BLACK) })).at(60, 60)[0]);
    for (const extinction of [2, 6])
      expect((await red(0.1, extinction)) / (await red(0.1, 0))).toBeCloseTo(Math.exp(-extinction / 4), 1.7);
    expect((await red(0.9, 6)) / (await red(0.9, 0))).toBeCloseTo(1, 2);
  });

  test('particles, solids and liquid show before thick smoke, and not behind it', async () => {
    const smoke = smokeOf(slab, 200);
    const solid = (z) => atNodes(device, CELLS, CELL, ball([0.3, 0.5, z], 0.1));
    const surface = (z) => atCells(device, CELLS, CELL, ball([0.7, 0.25, z], 0.11));
    const counts = async (z) => {
      const particles = beads([[0.7, 0.7, z]], [1], 0.08);
      const wet = await shoot({ ...CUBE, smoke: { ...smoke, colour: BLACK }, surface: surface(z), murk: 20 });
      const dry = await shoot({ ...CUBE, smoke, particles, solid: solid(z) });
      return [dry.find(isRed).count, dry.find((r, g, b) => isClay(r, g + 15, b + 30)).count, wet.find(isBlue).count];
    };
    expect(Math.min(...(await counts(0.88)))).toBeGreaterThan(60);
    expect(await counts(0.25)).toEqual([0, 0, 0]);
  });

  test('it shades itself, and the floor', async () => {
    const smoke = smokeOf(within([0.5, 0.6, 0.5], 0.25), 60);
    const front = await shoot({ ...CUBE, smoke });
    expect(front.at(58, 36)[0]).toBeGreaterThan(front.at(64, 68)[0] + 50);
    const camera = { ...FRONT, elevation: 89 };
    const soot = smokeOf(within([0.3, 0.6, 0.8], 0.15), 60, BLACK);
    const [clear, shaded] = [await shoot({ ...CUBE, camera }), await shoot({ ...CUBE, camera, smoke: soot })];
    // The sun throws the puff to x = 0.51, z = 0.4.
    expect(shaded.at(62, 53)[2]).toBeLessThan(0.85 * clear.at(62, 53)[2]);
    expect(shaded.at(85, 35)).toEqual(clear.at(85, 35));
  });

  test('leaping over empty space loses no wisp', async () => {
    const wisps = (x, y, z) => Number([x, y, z].every((v, axis) => Math.floor(48 * v) % (17 + 2 * axis) === 3 + axis));
    const cells = [48, 48, 48];
    const picture = (floor) =>
      shoot({ ...CUBE, camera: OBLIQUE, smoke: smokeOf((...at) => floor + wisps(...at), 100, WHITE, cells) });
    // A trace of smoke everywhere leaves nothing to leap over.
    const [leaping, walking] = [await picture(0), await picture(2.1e-5)];
    expect(difference(leaping.bytes, (await shoot({ ...CUBE, camera: OBLIQUE })).bytes)).toBeGreaterThan(60);
    // Rounding may decide whether a pixel or two get more rays.
    expect(leaping.bytes.filter((byte, i) => Math.abs(byte - walking.bytes[i]) > 2).length).toBeLessThanOrEqual(6);
  });

  test('what is negative or not finite is clear', async () => {
    const smoke = smokeOf((x) => (x < 0.3 ? Number.NaN : x < 0.6 ? -5 : Infinity), 50);
    const [odd, none] = [await shoot({ ...CUBE, smoke }), await shoot(CUBE)];
    expect(difference(odd.bytes, none.bytes)).toBeLessThanOrEqual(1);
  });
});

test('flat smoke covers by 1 - exp(-depth), under particles, and glows where it is hot', async () => {
  const smoke = smokeOf((x) => (x < 0.5 ? 1 : 0), 20, WHITE, FLAT_CELLS);
  const heat = { field: atCells(device, [8, 8, 1], 1 / 8, (_, y) => (y < 0.3 ? 900 : 300)), glow: 1 };
  const picture = await shoot({ ...SQUARE, smoke: { ...smoke, heat }, particles: bead(0) });
  expect(linear(picture.at(31, 31)[0])).toBeCloseTo(1 - Math.exp(-1) + 0.015 / Math.E, 1.7);
  expect(picture.at(88, 31)[0]).toBeLessThan(50);
  expect(isRed(...picture.at(55, 60))).toBe(true);
  const [red, , blue] = picture.at(31, 102);
  expect(red).toBeGreaterThan(blue + 100);
});

test("a tint colours the liquid, and water's own changes nothing", async () => {
  const scene = { ...CUBE, camera: OBLIQUE, surface: pool(0.5) };
  const [water, honey] = [await shoot(scene), await shoot({ ...scene, tint: [0.75, 0.52, 0.05], murk: 6 })];
  expect(
    difference(water.bytes, (await shoot({ ...scene, tint: WATER_TINT.map(Math.fround) })).bytes),
  ).toBeLessThanOrEqual(1);
  expect(isBlue(...water.at(55, 85))).toBe(true);
  expect(honey.find(isBlue).count).toBe(0);
  expect(honey.find((r, g, b) => r > g && g > 1.5 * b).count).toBeGreaterThan(2000);
});

describe('in a graph', () => {
  const grid = (domain, code, more = {}) => node('wgsl', { over: 'grid', domain: `${domain}.domain`, code, ...more });
  const nodes = {
    domain: node('domain', { dim: 3, resolution: 6 }),
    fine: node('domain', { dim: 3, resolution: 12 }),
    puff: grid('fine', 'value = 3 * f32(length(position - 0.5) < 0.3);'),
  };
  const run = (more) => start(graphOf({ ...nodes, ...more }), { library, device });
  const look = async (simulation, wire = undefined, choices = undefined) => {
    const { subject } = await new Capture(device).take(simulation, { wire, looks: { [wire ?? '']: { choices } } });
    return { ...subject, pixels: await shoot(subject.scene), ranges: await renderer.ranges() };
  };

  test('View draws smoke from a finer grid, and a displayed field can be a volume', async () => {
    const simulation = await run({ view: node('view', { domain: 'domain.domain', smoke: 'puff.field' }) });
    expect(Math.min(...(await look(simulation)).pixels.at(60, 55))).toBeGreaterThan(130);
    const { scene, ranges, pixels } = await look(simulation, 'puff.field', { show: 'volume' });
    expect([scene.slice, ranges.slice]).toEqual([undefined, [0, 3]]);
    expect(pixels.find((r, g, b) => g > 130 && g > 1.5 * b && r > b).count).toBeGreaterThan(500);
  });

  test.each([2, 3])('a schlieren picture in %iD lights up a front, and shows the particles with it', async (dim) => {
    const simulation = await run({
      fine: node('domain', { dim, resolution: 24 }),
      front: grid('fine', 'value = 1 + f32(position.x > 0.75);'),
      ball: node('sphere', { centre: [0.25, 0.5, 0.5 * (dim - 2)], radius: 0.12 }),
      seed: node('seed-particles', { domain: 'fine.domain', shape: 'ball.shape' }),
      view: node('view', {
        domain: 'fine.domain',
        field: 'front.field',
        particles: 'seed.particles',
        show: 'schlieren',
        colourMap: 'jelly',
        azimuth: 0,
      }),
    });
    const { pixels } = await look(simulation);
    const front = pixels.find((...rgb) => Math.min(...rgb) > 150);
    expect([front.count > 100, front.count < 2000, front.x > 70]).toEqual([true, true, true]);
    expect(pixels.find((r, g) => r > 100 && r > 2 * g).x).toBeLessThan(55);
  });

  test.each([
    [{ heat: 'puff.field' }, /"heat" makes smoke glow/],
    [{ smoke: 'wind.field' }, /"smoke" takes one number a cell/],
    [{ smoke: 'sheet.field' }, /"smoke" fills another box/],
  ])('View refuses %o', async (inputs, message) => {
    const more = {
      flat: node('domain', { dim: 2, resolution: 6 }),
      sheet: grid('flat', 'value = 1;'),
      wind: grid('domain', 'value = position;', { holds: 'vector' }),
      view: node('view', { domain: 'domain.domain', ...inputs }),
    };
    await expect(run(more)).rejects.toThrow(message);
  });

  test.each([2, 3])('a %iD EdgeField is made, sampled and drawn where its edges lie', async (dim) => {
    const simulation = await run({
      domain: node('domain', { dim, resolution: 4 }),
      edges: grid('domain', 'value = position.x + 10 * position.y;', { makes: 'EdgeField' }),
      error: grid('domain', 'field edges; value = length(edges - position.x - 10 * position.y);', {
        edges: 'edges.field',
      }),
    });
    const { ranges } = await look(simulation, 'edges.field', { field: dim === 3 ? 'field.y' : 'field' });
    expect(ranges.slice).toEqual([11 / 8, 77 / 8]);
    expect((await look(simulation, 'error.field')).ranges.slice[1]).toBeLessThan(1e-5);
  });
});
