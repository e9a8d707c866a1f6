import { describe, expect, test } from 'vitest';
import piston from '../../graphs/checks/constraint-bubbles/air-piston.json';
import bubblyLiquid from '../../graphs/checks/constraint-bubbles/bubbly-liquid.json';
import bubblyPool from '../../graphs/checks/constraint-bubbles/bubbly-pool.json';
import splitAndMerge from '../../graphs/checks/constraint-bubbles/split-and-merge.json';
import { libraryGroups } from '../../graphs/groups.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { largest } from '../methods/harness/check.ts';
import { readParticles } from '../methods/harness/read.ts';
import { testGpu } from '../support/gpu.ts';
import { compile, node, refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { expectClose, read, sum } from './harness.ts';

const group = (name) => ({ type: 'group', version: 1, group: name });
const edited = (json, set = {}, edit = (_editor) => {}) =>
  editGraph(graphFromJson(json, 'scene'), library, (editor) => {
    for (const [name, value] of Object.entries(set)) editor.set(name, value);
    edit(editor);
  }).graph;
const open = (graph, options = {}) => start(graph, { library, ...options });
const ONE_BUBBLE = { resolution: 32, across: 1, layers: 1, radius: 0.18, fps: 20 };

/** One projection with constraints and one without. */
async function projectBoth(set, edit = undefined) {
  const simulation = await open(edited(bubblyPool, set, edit), { watch: ['plain.velocity', 'plain.iterations'] });
  const [velocity, plain] = [await read(simulation, 'project.velocity'), await read(simulation, 'plain.velocity')];
  const probes = await simulation.probes();
  expect(simulation.warnings).toEqual([]);
  return { ...probes, velocity, plain, simulation };
}

describe('one projection', () => {
  test('with bubbles off is the plain one', async () => {
    const { velocity, plain, bubbleCount } = await projectBoth({ bubbles: false });
    expect(bubbleCount).toBe(40);
    expect(largest(plain.flat())).toBeGreaterThan(0.1);
    expect(velocity).toEqual(plain);
  });

  test.each([
    ['a pool with no bubble', { radius: 0 }],
    ['an empty domain', { 'pool.point': [0, -1, 0] }],
    ['a full domain', { level: 2, radius: 0 }],
    ['a full, sealed domain', { level: 2, radius: 0, 'domain.top': 'wall' }],
    ['a sealed domain with one pocket', { radius: 0, 'domain.top': 'wall' }],
  ])('of %s is the plain one', async (_, set) => {
    const { velocity, plain, bubbleCount } = await projectBoth(set);
    expect(bubbleCount).toBe(0);
    expectClose(velocity, plain, 1e-3 * 9.81 * 0.01);
  });

  test('holds up a stack of sheets one cell thick, each on the air below it', async () => {
    const code = 'value = select(0.5, -0.5, site.y % 4 == 3 && site.y < 60) * dx;';
    const { bubbleCount, simulation } = await projectBoth({}, (editor) => {
      editor.add('sheets', node('wgsl', { over: 'grid', code, field: 'liquid.levelSet' }));
      editor.connect('sheets.field', 'project.liquid');
    });
    expect(bubbleCount).toBe(15);
    const sheet = (1000 * 9.81) / 64;
    expect((await read(simulation, 'project.pressure'))[0] / sheet).toBeCloseTo(15, 2);
  });

  test('leaves the air at a vent free', async () => {
    const { velocity, plain } = await projectBoth({}, (editor) => editor.connect('bubbles.shape', 'project.vent'));
    expectClose(velocity, plain, 1e-4);
  });

  test('stops where a piston squeezes a sealed tube, unless its air may yield', async () => {
    const sealed = { 'domain.top': 'wall' };
    const probes = async (set) => (await open(edited(piston, set))).probes();
    await expect(probes(sealed)).rejects.toThrow(/"project\/ambient".*sealed space by 0\.025 m\^3\/s.*"squeezed"/);
    expect((await probes({ ...sealed, 'project.squeezed': 'yield' })).bubbleCount).toBe(2);
  });
});

describe('in a running liquid', () => {
  test('hundreds of bubbles grow every capacity, and change no bit', async () => {
    const graph = edited(bubblyLiquid, {
      resolution: 160,
      across: 20,
      layers: 14,
      radius: 0.014,
      'liquid/project.storage': 'blocks',
    });
    const run = async (capacityScale) => {
      const simulation = await open(graph, { capacityScale, watch: ['liquid.bubbleCount'] });
      await advance(simulation, 2);
      expect(await read(simulation, 'liquid.bubbleCount')).toBe(280);
      expect(simulation.warnings).toEqual([]);
      return read(simulation, 'end.particles');
    };
    const [grown, roomy] = [await run(0.1), await run(8)];
    expect(new Set(grown.map(({ bubble }) => bubble)).size).toBe(282);
    expect(JSON.stringify(grown) === JSON.stringify(roomy)).toBe(true);
  });

  test.each([
    [
      'Bubble Liquid Step',
      (editor) => editor.replace('liquid', group('bubble-liquid-step')),
      0.07,
      'liquid/predict.liquid',
    ],
    [
      'Bubble Projection',
      (editor) => editor.inside('liquid').replace('project', group('bubble-projection')),
      0.14,
      undefined,
    ],
  ])('%s replaces the plain group, and the bubble stops collapsing', async (_, replace, drift, surface) => {
    const plain = edited(bubblyLiquid, ONE_BUBBLE, (editor) => editor.replace('liquid', group('liquid-step')));
    const swapped = editGraph(plain, library, replace).graph;
    for (const [id, { inputs }] of Object.entries(plain.nodes)) expect(swapped.nodes[id].inputs).toEqual(inputs);
    const simulation = await open(plain);
    const air = async (wire = 'liquid/redistance.levelSet') =>
      (await read(simulation, wire)).slice(0, 32 * 21).filter((phi) => phi >= 0).length;
    const first = await air();
    await advance(simulation, 1);
    const [before, left] = [await readParticles(simulation), await air()];
    expect(left).toBeLessThan(0.95 * first);
    await simulation.update(swapped);
    expect(simulation.needsReset).toBe(false);
    expect(await readParticles(simulation)).toEqual(before);
    await advance(simulation, 3);
    expect(Math.abs((await air(surface)) / left - 1)).toBeLessThan(drift);
    expect(simulation.warnings).toEqual([]);
  });

  test("within WebGPU's default limits, the bits are the same", async () => {
    const run = async (defaultLimits) => {
      const { device } = await testGpu({ defaultLimits });
      const simulation = await open(edited(bubblyLiquid, ONE_BUBBLE), { device });
      await advance(simulation, 1);
      return readParticles(simulation);
    };
    expect(await run(true)).toEqual(await run(false));
  });

  test('Reseed and Volume Correction put nothing in a bubble, and leave it its volume', async () => {
    const simulation = await open(edited(bubblyLiquid, ONE_BUBBLE), {
      watch: ['liquid.bubbleVolume', 'liquid.labels'],
    });
    const first = await read(simulation, 'liquid.bubbleVolume');
    await advance(simulation, 5);
    expect(Math.abs((await read(simulation, 'liquid.bubbleVolume')) / first - 1)).toBeLessThan(0.04);
    const [labels, divergence] = [
      await read(simulation, 'liquid.labels'),
      await read(simulation, 'liquid/predict.divergence'),
    ];
    const held = (await read(simulation, 'liquid/move/reseed.particles')).map(
      ({ position: [x, y] }) => Math.floor(32 * x) + 32 * Math.floor(32 * y),
    );
    expect(largest(held.map((cell) => labels[cell]))).toBe(0);
    expect(largest(divergence.filter((_, cell) => labels[cell] > 0))).toBe(0);
  });

  test('a pocket is tracked across a layer of cells with no particles, and not through a wall', async () => {
    // Spheres this large lift the flat surface by more than a cell, as those of 3D do.
    const set = { resolution: 40, fps: 100, 'liquid/predict/levelSet.radiusScale': 1.6 };
    const simulation = await open(edited(presets.get('glugging-bottle'), set));
    const { bubbleVolume } = await simulation.probes();
    await advance(simulation, 4);
    const atTop = (await read(simulation, 'end.particles')).filter(
      ({ position, bubble }) => position[1] > 0.35 && bubble > 0,
    );
    expect(atTop.length).toBeGreaterThan(10);
    for (const particle of atTop) expect(particle.bubbleVolume / bubbleVolume).toBeCloseTo(1, 4);
  });
});

test('on regions of liquid, the same nodes make it swell to its rest volume', async () => {
  const graph = edited(splitAndMerge, {}, (editor) => {
    const nodes = {
      id: node('set-attribute', { name: 'body', formula: '1', particles: 'seed.particles' }),
      due: node('set-attribute', { name: 'bodyVolume', formula: '1120', particles: 'id.particles' }),
      mask: node('phase-mask', { phase: 'liquid', liquid: 'liquid.levelSet', open: 'fractions.open' }),
      bodies: node('label-regions', { mask: 'mask.mask', open: 'fractions.open' }),
      volumes: node('region-volumes', { regions: 'bodies.regions', liquid: 'liquid.levelSet', open: 'fractions.open' }),
      track: node('track-regions', { name: 'body', particles: 'due.particles', volumes: 'volumes.volumes' }),
      correct: node('region-volume-correction', { volumes: 'volumes.volumes', rest: 'track.rest', dt: 'dt.number' }),
    };
    for (const [id, added] of Object.entries(nodes)) editor.add(id, added);
  });
  const simulation = await open(graph, { watch: ['correct.divergence'] });
  // The pool holds 48 x 28 cells, less 246 of air. A step of 0.1 s makes up 0.3 of the rest.
  expect(sum(await read(simulation, 'correct.divergence'))).toBeCloseTo(3 * (1120 - (48 * 28 - 246)), 2);
});

test('in 3D and in blocks, no kernel binds more buffers than WebGPU allows by default', async () => {
  const graph = edited(bubblyLiquid, { dim: 3, resolution: 32, 'liquid/project.storage': 'blocks' });
  await expect(compile(graph, { library })).resolves.toBeDefined();
});

test('values of different regions are refused', async () => {
  const graph = edited(bubblyPool, {}, (editor) => {
    const inside = editor.inside('project');
    inside.add('whole', node('region-volumes', { regions: 'spaces.regions', open: 'in.open' }));
    inside.connect('whole.volumes', 'correct.rest');
  });
  expect(await refusal(() => compile(graph, { library }))).toMatch(/"volumes" and "rest" belong to different regions/);
});

test('Bubble Projection has the sockets of Projection', () => {
  const [plain, bubbly] = ['projection', 'bubble-projection'].map((name) => libraryGroups.get(name).get(1));
  for (const part of ['inputs', 'params', 'outputs'])
    expect(Object.keys(bubbly[part])).toEqual(expect.arrayContaining(Object.keys(plain[part])));
});
