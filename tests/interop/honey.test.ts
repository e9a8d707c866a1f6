import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { imported, near } from './blender.ts';
import { readWith, scratchFolder } from './exported.ts';
import { run } from './programs.ts';

const SLUICE = fileURLToPath(new URL('../../scripts/start.mjs', import.meta.url));
const RESOLUTION = 32;
const CELL = 0.35 / RESOLUTION;

const boxOf = (points) =>
  [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis]))));

test('Blender plays the honey where and when it was simulated', () => {
  const folder = scratchFolder();
  const flags = `--set resolution=${RESOLUTION} --export obj,ply --up z --start-frame 1`.split(' ');
  run(process.execPath, [SLUICE, 'run', 'honey-pour', '--out', folder, ...flags]);
  const { range, fps, frames } = imported(folder);
  expect([range, fps]).toEqual([[1, 121], 24]);

  const { sequences } = JSON.parse(readFileSync(join(folder, 'sluice.json'), 'utf8'));
  const [surface, particles] = ['mesh', 'points'].map((kind) => sequences.find((each) => each.kind === kind));
  for (const { name, files } of [surface, particles]) {
    const paths = Array.from({ length: 121 }, (_, n) =>
      join(folder, files.replace('####', `${n + 1}`.padStart(4, '0'))),
    );
    readWith('meshio', paths).forEach(({ points, cells }, n) => {
      const faces = cells.triangle?.length ?? 0;
      expect(frames[n + 1][name]).toMatchObject({ count: points.length, faces, bounds: near(boxOf(points), 6) });
    });
  }

  // The honey starts as the preset's cylinder, with Z up, and ends far below it.
  // The jug's thickened wall takes up to a cell from the cylinder, and particles are half a cell apart.
  const cylinder = [0.036, -0.119, 0.107, 0.134, -0.021, 0.197];
  for (const { name } of [surface, particles]) {
    const errors = frames[1][name].bounds.map((bound, at) => Math.abs(bound - cylinder[at]));
    expect(Math.max(...errors)).toBeLessThan(1.5 * CELL);
    expect(frames[121][name].bounds[2]).toBeLessThan(cylinder[2] / 2);
  }
});
