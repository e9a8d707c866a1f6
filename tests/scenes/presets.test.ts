import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { SAMPLES } from '../io/shapes.ts';
import { advance, start } from '../support/running.ts';
import { particlesOf, withSettings } from './scene.ts';

describe.each([...presets])('%s', (_, preset) => {
  test.each([2, 3])('runs two frames in %iD with no warning', async (dim) => {
    // The coarsest grid that resolves every wall, and fast frames, because some presets take steps of a millisecond.
    const simulation = await start(withSettings(preset, { dim, resolution: 32, fps: 240 }), { library });
    const [first, before] = [await simulation.probes(), await particlesOf(simulation)];
    const last = await advance(simulation, 2);
    expect(simulation.warnings).toEqual([]);
    expect(last.insideSolid).toBe(0);
    expect(Math.abs(last.volume / first.volume - 1)).toBeLessThan(0.1);
    expect(await particlesOf(simulation)).not.toEqual(before);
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

test('Volume Correction adds no energy when the steps are very short', async () => {
  const graph = withSettings(presets.get('two-planks'), { resolution: 24, fps: 120 });
  const simulation = await start(graph, { library });
  const { energy } = await simulation.probes();
  expect((await advance(simulation, 2)).energy / energy).toBeLessThan(1.01);
});
