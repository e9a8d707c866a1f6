import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { largest } from '../methods/harness/check.ts';
import { minus, norm, read } from '../nodes/harness.ts';
import { advance, start } from '../support/running.ts';
import { particlesOf, withSettings } from './scene.ts';

const plume = (settings) => withSettings(presets.get('smoke-plume'), { dim: 2, resolution: 32, ...settings });

async function after(graph, frames) {
  const simulation = await start(graph, { library });
  const probes = await advance(simulation, frames);
  expect(simulation.warnings).toEqual([]);
  return { simulation, probes };
}

describe('smoke-plume', () => {
  test('passes the sphere no faster than with direct sampling, and no tracer enters it', async () => {
    const fastest = async ({ simulation }) => largest((await read(simulation, 'end.velocity')).flat());
    const ramped = await after(plume({ resolution: 64, stir: 0, tracers: true }), 60);
    const direct = await after(plume({ resolution: 64, stir: 0, sampling: 'direct' }), 60);
    expect((await fastest(ramped)) / (await fastest(direct))).toBeLessThan(1.2);
    expect(ramped.probes.insideSolid).toBe(0);
    expect((await particlesOf(ramped.simulation)).filter(({ position }) => position[1] > 0.8).length).toBeGreaterThan(
      50,
    );
  });

  test('keeps the air in a heated solid at rest', async () => {
    const centre = [0.5, 0.5, 0.5];
    const heated = { 'ball.centre': centre, 'ball.radius': 0.2, 'vent.centre': centre, 'vent.radius': 0.26 };
    const { simulation } = await after(plume({ ...heated, resolution: 64, stir: 0, tracers: true }), 60);
    expect(largest((await read(simulation, 'end.velocity')).flat())).toBeLessThan(2);
  });
});

test('the smokes of multiresolution-plume stray further with each level dropped', async () => {
  const graph = withSettings(presets.get('multiresolution-plume'), { resolution: 64 });
  const { simulation } = await after(graph, 24);
  const full = await read(simulation, 'end.density0');
  const strays = [];
  for (const levels of [2, 3, 4])
    strays.push(norm(minus(await read(simulation, `end.density${levels}`), full)) / norm(full));
  expect(strays[0]).toBeGreaterThan(0.01);
  expect(strays).toEqual(strays.toSorted((a, b) => a - b));
});
