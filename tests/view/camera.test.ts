import { describe, expect, test } from 'vitest';
import { FRONT } from './scenes.ts';
import { beads, CUBE, everything, expectAt, FACE, isRed, OBLIQUE, SIDE, SQUARE, shoot } from './studio.ts';

describe('the camera', () => {
  test('projects in perspective, with x to the right and y up', async () => {
    const distance = 0.5 / (0.92 * Math.tan(Math.PI / 12));
    for (const z of [1, 0.2]) {
      const picture = await shoot({ ...CUBE, particles: beads([[0.8, 0.75, z]]) });
      const shrink = distance / (distance + 1 - z);
      const bead = picture.find(isRed);
      expectAt(bead, SIDE / 2 + 0.3 * FACE * shrink, SIDE / 2 - 0.25 * FACE * shrink);
      expect(Math.sqrt(bead.count / Math.PI)).toBeCloseTo(0.05 * FACE * shrink, 0);
    }
  });

  test.each([
    ['azimuth 90 looks along -x', { azimuth: 90 }, [1, 0.5, 0.2], [0.3, 0]],
    ['elevation 90 looks down', { elevation: 90 }, [0.5, 1, 0.2], [0, -0.3]],
    ['zoom 2 doubles', { zoom: 2 }, [0.6, 0.4, 1], [0.2, 0.2]],
    ['the target is central', { ...OBLIQUE, target: [0.2, 0.7, 0.3] }, [0.2, 0.7, 0.3], [0, 0]],
  ])('%s', async (_, camera, position, [x, y]) => {
    const picture = await shoot({ ...CUBE, camera: { ...FRONT, ...camera }, particles: beads([position]) });
    expectAt(picture.find(isRed), SIDE / 2 + x * FACE, SIDE / 2 + y * FACE);
  });

  test.each([
    [[4, 1, 1], 160, 90],
    [[1, 3, 1], 160, 90],
    [[2, 1, 1], 90, 160],
  ])('frames a %j box snugly in %i x %i', async (max, width, height) => {
    const picture = await shoot({ ...CUBE, box: { min: [0, 0, 0], max }, camera: OBLIQUE }, width, height);
    const frame = picture.find((r) => r > 85);
    const margins = [frame.left / width, 1 - frame.right / width, frame.top / height, 1 - frame.bottom / height];
    const [least, next] = margins.sort((a, b) => a - b);
    expect(least).toBeGreaterThan(0.025);
    expect(next).toBeLessThan(0.07);
  });

  test('is orthographic in 2D, whatever its angles', async () => {
    const picture = await shoot({ ...SQUARE, camera: OBLIQUE, particles: beads([[0.25, 0.9]]) });
    expectAt(picture.find(isRed), SIDE / 2 - 0.25 * FACE, SIDE / 2 - 0.4 * FACE, 0.5);
  });

  test.each([2, 3])('sees the same %iD picture from millimetres to kilometres', async (dim) => {
    const { bytes } = await shoot(everything(1, 0, dim));
    for (const scale of [1e-3, 1e3]) {
      const scaled = await shoot(everything(scale, -3 * scale, dim));
      expect(bytes.filter((value, i) => Math.abs(value - scaled.bytes[i]) > 3).length).toBeLessThan(30);
    }
  });
});
