import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { edited, particlesOf, withSettings } from './scene.ts';

const drop = (settings = {}) => withSettings(presets.get('mpm-drop'), { dim: 2, resolution: 24, ...settings });
const run = (graph) => start(graph, { library });

const withBox = (graph, box, collider = {}) =>
  edited(graph, (editor) => {
    editor.add('slab', node('box', box));
    editor.add('obstacle', node('collider', { shape: 'slab.shape', ...collider }));
    editor.connect('obstacle.collider', 'mpm.collider');
  });

const leastOf = async (simulation, axis) =>
  Math.min(...(await particlesOf(simulation)).map(({ position }) => position[axis]));

test('water stays on a plate two cells thick', async () => {
  const simulation = await run(withBox(drop({ material: 'water' }), { centre: [0.5, 0.3, 0.5], size: [2, 0.09, 2] }));
  await advance(simulation, 48);
  expect(await leastOf(simulation, 1)).toBeGreaterThan(0.345 - 0.26 / 24);
});

test('a sticky solid keeps the particles that it grips', async () => {
  const clamp = { centre: [0.5, 0.6, 0.5], size: 0.8 };
  const simulation = await run(withBox(drop(), clamp, { contact: 'sticky' }));
  const before = await leastOf(simulation, 1);
  await simulation.advance();
  expect(await leastOf(simulation, 1)).toBeCloseTo(before, 5);
});

test('an implicit step sees a collider that starts within a frame, and one that waits costs no steps', async () => {
  const [near, far] = [0.1, 0.6].map((x) => [x, 0.5, 0.5]);
  const floating = drop({ integrator: 'implicit', centre: [0.4, 0.5, 0.5], size: 0.2, 'mpm.gravity': [0, 0, 0] });
  const batAt = (centre) => run(withBox(floating, { centre, size: [0.1, 2, 2] }));
  // The second swing lies between two of the poses that the step looks at.
  for (const [from, to] of [
    [0.09, 0.12],
    [0.095, 0.103],
  ]) {
    const swung = await batAt({
      keys: [
        [from, near],
        [to, far],
      ],
    });
    await advance(swung, 3);
    expect(await leastOf(swung, 0)).toBeGreaterThan(0.6);
  }
  const still = await batAt({ expr: '[0.1 + max(time - 1, 0), 0.5, 0.5]' });
  await advance(still, 4);
  expect(still.steps).toBe(4);
});

test('sand spreads about as far in implicit steps as in explicit ones', async () => {
  const heightBy = async (integrator) => (await advance(await run(drop({ material: 'sand', integrator })), 18)).height;
  expect((await heightBy('implicit')) / (await heightBy('explicit'))).toBeLessThan(1.15);
});

test('particles that are inside out are left out of the energy, with a warning', async () => {
  const simulation = await run(drop({ youngs: 30 }));
  const { energy } = await simulation.probes();
  expect((await advance(simulation, 24)).energy).toBeLessThan(2 * energy);
  expect(simulation.warnings).toEqual([expect.stringMatching(/"totals".*inside out.*: \d+ of them. Make it stiffer/)]);
});

test.each(['jelly', 'snow', 'sand'])("%s refuses a negative Poisson's ratio", async (material) => {
  const slip = async () => run(drop({ material, [`${material}.poisson`]: -0.9 }));
  await expect(slip()).rejects.toThrow(/poisson.*at least 0/);
});

test('particles with no mass are named as a cause', async () => {
  const graph = edited(drop(), (editor) => {
    editor.add('weightless', node('set-attribute', { particles: 'bands.particles', name: 'mass', formula: '0' }));
    editor.connect('weightless.particles', 'sim.particles');
  });
  await expect((await run(graph)).advance()).rejects.toThrow(/speed of sound.*mass.*stiffness.*strain/);
});

test('a hopeless step size fails at once', async () => {
  const simulation = await run(drop({ youngs: 1e30 }));
  await expect(simulation.advance()).rejects.toThrow(/cannot finish the frame in the 100000 allowed.*maxSubsteps/);
});

test('a mix warns once of particles that were not seeded with it', async () => {
  const mixedInto = (...sockets) =>
    edited(drop(), (editor) => {
      editor.add('mix', node('mix-materials', { a: 'water.material', b: 'sand.material' }));
      for (const socket of sockets) editor.connect('mix.material', socket);
    });
  expect((await run(mixedInto('mpm.material'))).warnings).toEqual([expect.stringMatching(/no "material" attribute/)]);
  expect((await run(mixedInto('mpm.material', 'seed.material'))).warnings).toEqual([]);
});
