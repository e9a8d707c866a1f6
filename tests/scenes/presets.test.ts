import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { SAMPLES } from '../io/shapes.ts';
import { advance, start } from '../support/running.ts';
import { expectSameMotion, particlesOf, withSettings } from './scene.ts';

/** The coarsest grids that resolve every wall and body. */
const RESOLUTIONS = { 'colliding-rings': 96, 'sand-column': 48 };

// Smoke has no particles to compare: see smoke.test.ts.
describe.each([...presets].filter(([, { nodes }]) => nodes.smoke?.group !== 'smoke-step'))('%s', (name, preset) => {
  const dims = preset.params.dim ? [{ dim: 2 }, { dim: 3 }] : [{}];
  test.each(dims)('runs two frames with no warning, and the same unfused: %j', async (dim) => {
    // Fast frames, because some presets take steps of a millisecond.
    const fps = Math.max(240, preset.params.fps.default);
    const graph = withSettings(preset, { ...dim, resolution: RESOLUTIONS[name] ?? 32, fps });
    const [simulation, unfused] = [await start(graph, { library }), await start(graph, { library, fuse: false })];
    const [first, before] = [await simulation.probes(), await particlesOf(simulation)];
    const last = await advance(simulation, 2);
    expect(simulation.warnings).toEqual([]);
    if (preset.method === 'flip-liquid') {
      expect(last.insideSolid).toBe(0);
      expect(Math.abs(last.volume / first.volume - 1)).toBeLessThan(0.1);
    } else expect(last.mass / first.mass).toBeCloseTo(1, 5);
    const after = await particlesOf(simulation);
    expect(after).not.toEqual(before);
    await advance(unfused, 2);
    expectSameMotion(await particlesOf(unfused), after);
  });
});

const meshes = existsSync(SAMPLES) ? readdirSync(SAMPLES).filter((name) => !/\.(md|txt)$/.test(name)) : [];
if (meshes.length === 0) console.warn(`Skipping the sample meshes as obstacles: ${SAMPLES} is absent.`);

test.each(meshes)('%s stands in the way of a dam break', async (name) => {
  const graph = withSettings(presets.get('dam-break'), {
    resolution: 16,
    obstacleSize: 0.6,
    obstacleAt: [0.4, 0, 0.4],
  });
  const simulation = await start(withSettings(graph, { obstacle: SAMPLES + name }), { library, readFile });
  const clear = await start(graph, { library });
  expect((await particlesOf(simulation)).length).toBeLessThan((await particlesOf(clear)).length);
  expect((await advance(simulation, 1)).insideSolid).toBe(0);
  expect(simulation.warnings.filter((warning) => !warning.includes('thinner than a cell'))).toEqual([]);
});

test.each(meshes)('%s drops as jelly', async (name) => {
  const graph = withSettings(presets.get('mpm-drop'), { resolution: 32, shape: SAMPLES + name });
  const simulation = await start(graph, { library, readFile });
  const [first, last] = [await simulation.probes(), await advance(simulation, 1)];
  expect(first.mass).toBeGreaterThan(0);
  expect((first.height - last.height) / (0.5 * 9.81 * simulation.time ** 2)).toBeCloseTo(1, 1);
});

test('Volume Correction adds no energy when the steps are very short', async () => {
  const graph = withSettings(presets.get('two-planks'), { resolution: 24, fps: 120 });
  const simulation = await start(graph, { library });
  const { energy } = await simulation.probes();
  expect((await advance(simulation, 2)).energy / energy).toBeLessThan(1.01);
});
