import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { SAMPLES } from '../io/shapes.ts';
import { largest } from '../methods/harness/check.ts';
import { expectClose } from '../nodes/harness.ts';
import { advance, numbersOf, start } from '../support/running.ts';
import { expectSameMotion, particlesOf, withSettings } from './scene.ts';
import { smallPreset } from './small.ts';

/** Every preset in both dimensions, fused and unfused. That would nearly double the time of all tests. */
const THOROUGH = process.env.SLUICE_THOROUGH === '1';
const ALWAYS_WHOLE = ['dam-break', 'mpm-drop'];

/** These cover the other kinds of state and of fusion: smoke, viscosity, a solid in a liquid, and an implicit MPM step. */
const UNFUSED_TOO = ['smoke-plume', 'honey-coil', 'floating-box', 'bouncing-putty'];

const MOVING_PARTS = { SolidMesh: 'vertices.displacement', RigidBodies: 'bodies.centre', Gas: 'energy' };

/** Every array of the state but the particles', which may come in any order. */
async function fieldsOf(simulation) {
  const fields = [];
  for (const [path, { kind }] of simulation.state) {
    const leaf = kind.endsWith('Field') ? 'values' : MOVING_PARTS[kind];
    if (leaf) fields.push((await numbersOf(await simulation.read(path)))[leaf]);
  }
  return fields;
}

const stateOf = async (simulation) => ({
  particles: await particlesOf(simulation),
  fields: await fieldsOf(simulation),
});

describe.each([...presets])('%s', (name, preset) => {
  // Compiling takes most of the time, and the presets of one method share their kernels.
  const isWhole = THOROUGH || ALWAYS_WHOLE.includes(name);
  const leads = isWhole || [...presets.values()].find(({ method }) => method === preset.method) === preset;
  const dims = preset.params.dim ? [{ dim: 2 }, ...(leads ? [{ dim: 3 }] : [])] : [{}];
  test.each(dims)('runs two frames with no warning, and the same unfused: %j', async (dim) => {
    const graph = smallPreset(name, dim.dim);
    const simulation = await start(graph, { library });
    const [first, before] = [await simulation.probes(), await stateOf(simulation)];
    const last = await advance(simulation, 2);
    expect(simulation.warnings).toEqual([]);
    expect(last.insideSolid ?? 0).toBe(0);
    // The nozzles of honey-coil fill as they open, which adds a tenth to its thin ropes.
    const swell = name === 'honey-coil' ? 1.1 : 1;
    if (first.volume) expect(Math.abs(last.volume / first.volume - swell)).toBeLessThan(0.1);
    if (first.mass) expect(last.mass / first.mass).toBeCloseTo(1, 5);
    const after = await stateOf(simulation);
    expect(after).not.toEqual(before);
    // Else every edit of a number would recompile it.
    if (leads) expect(await simulation.update(graph)).toEqual({ recompiled: false, needsReset: false });
    if (!isWhole && !(dim.dim !== 3 && UNFUSED_TOO.includes(name))) return;

    const unfused = await start(graph, { library, fuse: false });
    await advance(unfused, 2);
    const { particles, fields } = await stateOf(unfused);
    if (after.particles.length) expectSameMotion(particles, after.particles);
    for (const [index, field] of after.fields.entries()) expectClose(fields[index], field, 1e-3 * largest(field));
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
