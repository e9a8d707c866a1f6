import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { dispatchesOf } from '../../src/eval/compile/phase.ts';
import { distance, readVertices } from '../methods/mpm-lagrangian-forces/meshes.ts';
import { expectClose, read } from '../nodes/harness.ts';
import { compile, graphOf, node, refusal, simulationEnd } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { fetchItem } from '../support/surfaces.ts';
import { edited, withSettings } from './scene.ts';

const grid = { domain: 'domain.domain' };
const solid = { ...grid, material: 'rubber.material' };
const [ROPE, BLOCK] = [21, 25];

/** A rope of springs that a pin lifts, a block of elements, and water above both. A drain covers the block and the water's right half. */
const scene = graphOf({
  domain: node('domain', { dim: 2, resolution: 16 }),
  rubber: node('fixed-corotated', { youngs: 1e4 }),
  water: node('water'),
  mix: node('mix-materials', { a: 'rubber.material', b: 'water.material' }),
  rope: node('mesh-sheet', { ...solid, centre: [0.3, 0.5, 0], along: [0.4, 0, 0], counts: [ROPE - 1, 0, 0] }),
  hand: node('sphere', { centre: { expr: '[0.1, 0.5 + 0.5 * time, 0]' }, radius: 0.005 }),
  pin: node('pin', { elastic: 'rope.elastic', region: 'hand.shape' }),
  block: node('mesh-box', { ...solid, centre: [0.8, 0.5, 0] }),
  both: node('join-solids', { a: 'pin.elastic', b: 'block.elastic' }),
  pool: node('box', { centre: [0.625, 0.875, 0], size: [0.25, 0.125, 1] }),
  seed: node('seed-particles', { ...grid, shape: 'pool.shape', material: 'mix.material', materialIndex: 1 }),
  meshed: node('mesh-to-particles', { elastic: 'both.elastic', particles: 'seed.particles' }),
  sim: node('simulation', { fps: 20, particles: 'meshed.particles', elastic: 'meshed.elastic' }),
  drain: node('box', { centre: [1.125, 0.5, 0], size: [1, 2, 1] }),
  sink: node('sink', { ...grid, particles: 'sim.particles', shape: 'drain.shape' }),
  step: node(
    'group',
    {
      ...grid,
      particles: 'sink.particles',
      elastic: 'sim.elastic',
      material: 'mix.material',
      springs: 'sheets',
      stiffness: 1e5,
      pinStiffness: 1e5,
    },
    { group: 'meshed-mpm-step', version: 1 },
  ),
  end: simulationEnd({ particles: 'step.particles', elastic: 'step.elastic', dt: 'step.dt' }),
  loose: node('ordinary-particles', { particles: 'end.particles' }),
  view: node('view', { ...grid, particles: 'loose.particles', elastic: 'end.elastic' }),
});

test('meshes outlast sorting and a drain, follow their pins, and resume, rewire and export', async () => {
  const simulation = await start(scene, { library });
  await advance(simulation, 1);
  const snapshot = await simulation.snapshot();
  await advance(simulation, 1);
  expect(simulation.warnings).toEqual([]);
  expect(simulation.steps).toBeGreaterThan(32);
  const vertices = await readVertices(simulation);
  const particles = await read(simulation, 'end.particles');
  const meshed = particles.filter(({ meshVertex }) => meshVertex > 0);
  expect([meshed.length, particles.length]).toEqual([ROPE + BLOCK, ROPE + BLOCK + 16]);
  expect(await read(simulation, 'loose.particles')).toHaveLength(16);
  expect(meshed.flatMap(({ deformation }) => deformation).every((entry) => entry === 0)).toBe(true);
  const positions = vertices.map(({ position }) => position);
  expectClose(
    positions,
    meshed.map(({ position }) => position),
    1e-6,
  );
  expectClose(positions[0], [0.1, 0.55], 2e-3);
  for (let at = 1; at < ROPE; at++) expect(distance(positions[at], positions[at - 1])).toBeCloseTo(0.02, 2);
  expectClose(positions[ROPE], [0.7, 0.4 - 0.5 * 9.81 * 0.1 ** 2], 1e-3);

  const { position, triangles } = await fetchItem(simulation, 'end.elastic:obj');
  expect(triangles).toHaveLength(3 * 32);
  expectClose([position[0][0], position[1][0]], positions[0], 1e-6);

  await simulation.restore(snapshot);
  await advance(simulation, 1);
  expect(await readVertices(simulation)).toEqual(vertices);

  await simulation.update(withSettings(scene, { 'step.springs': 'all' }));
  await advance(simulation, 1);
  expectClose((await readVertices(simulation))[0].position, [0.1, 0.575], 2e-3);

  await simulation.update(withSettings(scene, { 'block.counts': [5, 4, 4] }));
  await expect(simulation.advance()).rejects.toThrow(/the mesh has 51 vertices, and 46 particles.*reset/);
});

test.each([
  ['springs', { 'step.stiffness': 1e7 }],
  ['pins', { 'step.pinStiffness': 1e7 }],
  ['elements', { 'rubber.youngs': 1e8, 'rubber.poisson': 0.49, 'block.spin': [0, 0, 3] }],
])('stiff %s limit the explicit step, and need to', async (_, settings) => {
  const fastest = async (meshCourant) => {
    const graph = withSettings(scene, { ...settings, 'sim.fps': 100, 'step.meshCourant': meshCourant });
    const simulation = await start(graph, { library });
    await advance(simulation, 1);
    return Math.max(...(await readVertices(simulation)).map(({ velocity }) => Math.hypot(...velocity)));
  };
  expect(await fastest(1)).toBeLessThan(1.5);
  expect(await fastest(8).catch(() => Infinity)).toBeGreaterThan(5);
});

test('a mesh coarser than the grid gets a warning', async () => {
  const simulation = await start(withSettings(scene, { 'block.size': [0.2, 0.5, 1] }), { library });
  await advance(simulation, 1);
  expect(simulation.warnings).toEqual([expect.stringMatching(/toGrid.*an edge of the mesh is 2.00 cells long/)]);
});

test('a mesh adds no transfer to the explicit step', async () => {
  const limits = { maxStorageBuffersPerShaderStage: 16, maxStorageBufferBindingSize: 2 ** 27 };
  const { advance } = await compile(presets.get('cream-on-cloth'), { library, limits });
  const running = (kernel) => dispatchesOf(advance.commands).filter(({ label }) => label.includes(kernel));
  expect([running('sum_tile').length, running('gather_nodes').length]).toEqual([1, 1]);
});

describe('refuses', () => {
  const inStep = (from, to) => (editor) => editor.inside('step').connect(from, to);
  test.each([
    [/"stiffness".*above 0/, (editor) => editor.set('step.stiffness', 0)],
    [/"drag"/, (editor) => editor.set('step.drag', -1)],
    [/periodic left side/, (editor) => ['left', 'right'].map((side) => editor.set(`domain.${side}`, 'periodic'))],
    [/meshVertex.*Mesh To Particles/, (editor) => editor.connect('seed.particles', 'sim.particles')],
    [/anchor.*Mesh To Particles/, (editor) => editor.connect('both.elastic', 'sim.elastic')],
    [/Pass it through Force To Grid/, inStep('pins.energy', 'mpm.energy')],
    [/on the grid already/, inStep('toGrid.energy', 'stiff.energy')],
    [
      /hold a mesh already/,
      (editor) => {
        editor.add('again', node('mesh-to-particles', { elastic: 'block.elastic', particles: 'meshed.particles' }));
        editor.connect('again.particles', 'sim.particles');
      },
    ],
  ])('with %s', async (message, change) => {
    expect(await refusal(() => compile(edited(scene, change), { library }))).toMatch(message);
  });
});
