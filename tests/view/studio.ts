// A renderer at WebGPU's default limits, and scenes for it. Any validation error fails the test that caused it.
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { Renderer } from '../../src/view/renderer.ts';
import { testGpu } from '../support/gpu.ts';
import { atCells, atNodes, ball, FRONT, items, levelSet, readPicture } from './scenes.ts';

export const SIDE = 120;
export const CELLS = [16, 16, 16];
export const FLAT_CELLS = [16, 16, 1];
export const CELL = 1 / 16;
export const CUBE = { dim: 3, box: { min: [0, 0, 0], max: [1, 1, 1] }, camera: FRONT };
export const SQUARE = { ...CUBE, dim: 2 };
export const OBLIQUE = { ...FRONT, azimuth: 30, elevation: 25 };
export const VIRIDIS = { low: [68, 1, 84], middle: [33, 145, 140], high: [253, 231, 37] };
/** The box's nearest face fills 92% of the picture. */
export const FACE = 0.92 * SIDE;

export const isRed = (r, g, b) => r > 70 && r > 2 * g && r > 1.5 * b;
export const isBlue = (r, _, b) => b > 90 && b > 1.8 * r;
export const isClay = (r, g, b) => r > 80 && r > g && g > b + 8;

export let device: GPUDevice;
export let renderer: Renderer;

beforeAll(async () => {
  ({ device } = await testGpu({ defaultLimits: true }));
  renderer = new Renderer(device);
});
afterAll(() => renderer.destroy());
beforeEach(() => device.pushErrorScope('validation'));
afterEach(async () => {
  vi.restoreAllMocks();
  expect((await device.popErrorScope())?.message).toBeUndefined();
});

export const shoot = async (scene, width = SIDE, height = SIDE) =>
  readPicture(await renderer.picture(scene, width, height), width);

/** Value 1 is red and value 0 is blue. */
export const beads = (positions, values = positions.map(() => 1), radius = 0.05) => ({
  position: items(device, positions),
  count: positions.length,
  radius,
  values: items(device, values),
  colouring: { map: 'coolwarm', range: [0, 1] },
});
export const pool = (depth) => levelSet(device, CELLS, CELL, (_, y) => y - depth);
export const sliceOf = (field, colouring) => ({ field, axis: 2, at: 0.5, colouring });
export const difference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

export function expectAt(found, x, y, tolerance = 1) {
  expect(found.count).toBeGreaterThan(0);
  expect(Math.hypot(found.x - x, found.y - y)).toBeLessThan(tolerance);
}

export function everything(scale = 1, shift = 0, dim = 3) {
  const cells = dim === 3 ? CELLS : FLAT_CELLS;
  const place = (point) => point.map((x) => shift + scale * x);
  const moved = (grid) => ({ ...grid, origin: place(grid.origin), spacing: scale * grid.spacing });
  const z = dim === 3 ? 0.5 : 0;
  const obstacle = ball([0.6, 0.4, z], 0.2);
  return {
    dim,
    box: { min: place([0, 0, 0]), max: place([1, 1, 1]) },
    camera: OBLIQUE,
    surface: moved(atCells(device, cells, CELL, (x, y) => scale * (y - 0.4 - 0.05 * Math.sin(9 * x)))),
    solid: moved(atNodes(device, cells, CELL, (...point) => scale * obstacle(...point))),
    particles: {
      ...beads([place([0.2, 0.8, z]), place([0.7, 0.9, z])], [scale, 2 * scale], 0.05 * scale),
      colouring: { map: 'viridis' },
    },
  };
}
