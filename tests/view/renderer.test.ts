import { describe, expect, test, vi } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { atCells, atNodes, ball, FRONT, planes } from './scenes.ts';
import {
  beads,
  CELL,
  CELLS,
  CUBE,
  device,
  difference,
  everything,
  expectAt,
  FLAT_CELLS,
  isRed,
  OBLIQUE,
  pool,
  renderer,
  SIDE,
  SQUARE,
  shoot,
  sliceOf,
} from './studio.ts';

describe('pictures', () => {
  test.each([1, 37, 257])('an empty scene %i wide is tight, opaque and dark', async (width) => {
    for (const scene of [CUBE, SQUARE]) {
      const { bytes, find } = await shoot({ ...scene, particles: { ...beads([[0, 0, 0]]), count: 0 } }, width, 33);
      expect(bytes.length).toBe(4 * width * 33);
      expect(bytes.every((value, i) => i % 4 < 3 || value === 255)).toBe(true);
      expect(find((r, g, b) => r + g + b < 250).count).toBeGreaterThan(0.7 * width * 33);
    }
  });

  test('odd widths shear no row', async () => {
    expectAt((await shoot({ ...SQUARE, particles: beads([[0.5, 0.5]]) }, 131, 77)).find(isRed), 65.5, 38.5, 0.3);
  });

  test('outlines are anti-aliased', async () => {
    const picture = await shoot({ ...CUBE, solid: atNodes(device, CELLS, CELL, ball([0.5, 0.6, 0.5], 0.2)) });
    const topOfColumn = (x) => Array.from({ length: 25 }, (_, y) => picture.at(x, 28 + y)[0]).find((r) => r > 50);
    const outline = Array.from({ length: 20 }, (_, x) => topOfColumn(48 + x));
    expect(outline.filter((r) => r < 170).length).toBeGreaterThan(6);
  });

  test('the same scene gives the same bytes, with other pictures in flight', async () => {
    const scene = everything();
    const order = [scene, SQUARE, scene].map((shown, i) => renderer.picture(shown, SIDE + (i % 2), SIDE));
    const [first, , second] = await Promise.all(order);
    expect(difference(first, second)).toBe(0);
  });

  test('a repeated picture creates no GPU object', async () => {
    const scene = everything();
    await shoot(scene);
    const makers = ['Buffer', 'Texture', 'BindGroup', 'ShaderModule', 'ComputePipeline', 'RenderPipeline'];
    const spies = makers.map((kind) => vi.spyOn(device, `create${kind}`));
    await shoot({ ...scene, camera: FRONT });
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual(makers.map(() => 0));
  });

  test.each(['rgba8unorm', 'bgra8unorm', 'rgba8unorm-srgb'])('drawing to %s gives the picture', async (format) => {
    const [scene, size] = [everything(), [64, 40]];
    const target = device.createTexture({
      size,
      format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    });
    const buffer = device.createBuffer({ size: 256 * 40, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    renderer.draw(scene, target);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture: target }, { buffer, bytesPerRow: 256 }, size);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const order = format.startsWith('bgra') ? [2, 1, 0, 3] : [0, 1, 2, 3];
    const drawn = new Uint8Array(buffer.getMappedRange()).map((_, i, all) => all[i - (i % 4) + order[i % 4]]);
    expect(difference(drawn, (await shoot(scene, ...size)).bytes)).toBeLessThan(2);
  });

  test('the last of four million particles is drawn and sets the fitted range', async () => {
    const count = 4_000_000;
    const row = (rest, last) => new Float32Array(count).fill(rest).fill(last, count - 1);
    const position = planes(device, [row(-50, 0.5), row(0.5, 0.5), row(0.5, 0.5)]);
    const values = planes(device, [row(0, 1)]);
    const picture = await shoot({
      ...CUBE,
      particles: { position, values, count, radius: 0.05, colouring: { map: 'coolwarm' } },
    });
    expectAt(picture.find(isRed), 60, 60);
    for (const { buffer } of [position, values]) buffer.destroy();
  });
});

describe('bad input', () => {
  test.each([2, 3])('in %iD, what is not finite is left out', async (dim) => {
    const empty = { ...CUBE, dim, camera: OBLIQUE };
    const { bytes } = await shoot(empty);
    for (const bad of [NaN, Infinity, -Infinity]) {
      const broken = atCells(device, dim === 3 ? CELLS : FLAT_CELLS, CELL, () => bad);
      const picture = await shoot({ ...empty, surface: broken, solid: broken, particles: beads([[0.5, bad, 0.5]]) });
      expect(difference(picture.bytes, bytes)).toBeLessThan(2);
    }
  });

  test('a level set that is zero everywhere, or noise, still ends', async () => {
    for (const valueAt of [() => 0, (x, y, z) => [NaN, -1e30, 1e-30][Math.floor(977 * x + 131 * y + 59 * z) % 3]]) {
      const grid = atCells(device, CELLS, CELL, valueAt);
      const picture = await shoot({ ...everything(), surface: grid, solid: grid });
      expect(picture.find((r, g, b) => r + g + b === 0).count).toBe(0);
    }
  });

  test.each([
    [/picture size is 0 x/, () => CUBE, 0],
    [/picture size is 9000 x/, () => CUBE, 9000],
    [/zoom is 0/, () => ({ ...CUBE, camera: { ...FRONT, zoom: 0 } })],
    [/azimuth is NaN/, () => ({ ...CUBE, camera: { ...FRONT, azimuth: NaN } })],
    [/positive length/, () => ({ ...CUBE, box: { min: [0, 0, 0], max: [1, 0, 1] } })],
    [/buffer holds/, () => ({ ...CUBE, particles: { ...beads([[0, 0, 0]]), count: 99 } })],
    [/3D scene needs 3/, () => ({ ...CUBE, particles: beads([[0, 0]]) })],
    [/Did you mean "viridis"/, () => ({ ...CUBE, slice: sliceOf(pool(0.5), { map: 'virdis' }) })],
  ])('is refused with %s', async (message, scene, width = SIDE) => {
    const picture = renderer.picture(scene(), width, SIDE);
    await expect(picture).rejects.toThrow(InputError);
    await expect(picture).rejects.toThrow(message);
  });
});

test('scenes that share their extremes are coloured over the range of both', async () => {
  const [low, high] = [
    [0, 1],
    [2, 4],
  ].map((values) => ({
    ...SQUARE,
    particles: {
      ...beads(
        [
          [0.3, 0.5, 0],
          [0.7, 0.5, 0],
        ],
        values,
      ),
      colouring: { map: 'viridis' },
    },
  }));
  const shared = await renderer.picture({ ...low, extremes: await renderer.extremes([low, high]) }, SIDE, SIDE);
  expect((await renderer.ranges()).particles).toEqual([0, 4]);
  const given = { ...low, particles: { ...low.particles, colouring: { map: 'viridis', range: [0, 4] } } };
  expect(difference(shared, await renderer.picture(given, SIDE, SIDE))).toBe(0);
});
