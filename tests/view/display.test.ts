import { describe, expect, test } from 'vitest';
import { Capture } from '../../editor/viewport/worker/capture.ts';
import { stirAlong } from '../../editor/viewport/worker/stir.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { definePortrait } from '../../nodes/output/portraits.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineWire } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { sceneOf } from '../../src/view/picture.ts';
import { particlesOf, withSettings } from '../scenes/scene.ts';
import { compile, graphOf, math, node, refusal, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { advance, numbersOf, start } from '../support/running.ts';
import { device, isClay, renderer, shoot } from './studio.ts';

const TRIANGLE = 'v 0.2 0.2 0\nv 0.8 0.2 0\nv 0.5 0.8 0\nf 1 2 3\n';
const small = (name) => withSettings(presets.get(name), { dim: 2, resolution: 12 });
const run = (graph, more = {}) =>
  start(graph, { library, device, readFile: async () => Buffer.from(TRIANGLE), ...more });
const domain = node('domain', { dim: 2, resolution: 8 });
const ball = node('sphere', { centre: [0.5, 0.5, 0], radius: 0.3 });
const seed = node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', velocity: [3, -4, 0] });

/** What the viewport would get of a simulation, with the ranges of its picture. */
function viewportOf(simulation) {
  const capture = new Capture(device);
  return async (wire = undefined, choices = undefined) => {
    const take = await capture.take(simulation, { wire, looks: { [wire ?? '']: { choices } } });
    const pixels = take.subject && (await shoot(take.subject.scene));
    return { ...take, ...take.subject, pixels, ranges: pixels && (await renderer.ranges()) };
  };
}

test.each([
  ['dam-break', ['liquid/p2g.velocity', 'liquid.pressure', 'liquid/sort.particles', 'column.shape']],
  ['mpm-drop', ['end.particles']],
])('displaying wires of %s changes no bit of it', async (name, wires) => {
  const [plain, watched] = [await run(small(name)), await run(small(name))];
  const look = viewportOf(watched);
  const sparse = [...watched.wires].find(([, wire]) => wire.values?.set.kind === 'blocks')?.[0];
  expect(sparse !== undefined).toBe(name === 'mpm-drop');
  for (const wire of [...wires, sparse]) {
    await advance(plain, 1);
    await advance(watched, 1);
    const { source, ranges } = await look(wire, { vectors: 'velocity' });
    expect(source).toBe(wire ?? '');
    if (wire === sparse) expect(ranges.longest).toBeGreaterThan(0.1);
  }
  expect(await advance(watched, 1)).toEqual(await advance(plain, 1));
  expect(await numbersOf(await watched.read('end.particles'))).toEqual(
    await numbersOf(await plain.read('end.particles')),
  );
});

test.each(['dam-break', 'mpm-drop'])('a stroke over %s lifts its material', async (name) => {
  const [plain, stirred] = [await run(small(name)), await run(small(name))];
  const { scene: stage } = await viewportOf(stirred)();
  const stroke = { from: [50, 60], to: [50, 40], radius: 100, size: [100, 100], stage };
  await stirAlong([stroke], stirred, device);
  const heights = [];
  for (const simulation of [plain, stirred]) {
    await simulation.advance();
    const particles = await particlesOf(simulation);
    heights.push(particles.reduce((sum, { position }) => sum + position[1], 0) / particles.length);
  }
  expect(heights[1] - heights[0]).toBeGreaterThan(0.03);
});

test('every kind of wire in a liquid gets a picture, a value or a reason', async () => {
  const simulation = await run(small('dam-break'));
  const look = viewportOf(simulation);
  const firstOfKind = new Map([...simulation.wires].toReversed().map(([path, { kind }]) => [kind, path]));
  const outcomes = {};
  for (const [kind, path] of firstOfKind) {
    const { source, values, note } = await look(path);
    outcomes[kind] = source === path ? 'picture' : values.length ? 'value' : /no picture\. Display/.test(note) || note;
  }
  expect(outcomes).toMatchObject({
    ...Object.fromEntries(
      ['Domain', 'Shape', 'Particles', 'FaceField', 'CellField', 'LevelSet', 'Unknowns', 'LinearSystem'].map((kind) => [
        kind,
        'picture',
      ]),
    ),
    Number: 'value',
    Series: 'value',
    Weights: true,
    Preconditioner: true,
  });
  expect((await look('collider.collider')).note).toMatch(/No picture.*bypassed/);
});

describe('a displayed wire', () => {
  test('is drawn by its size, or by a part, whatever its staggering, with no recompile between', async () => {
    const flows = ['faces', 'nodes'].map((grid) => [
      grid,
      node('linear-flow', { domain: 'domain.domain', grid, mean: [3, -4, 0] }),
    ]);
    const simulation = await run(graphOf({ domain, ball, seed, ...Object.fromEntries(flows) }));
    const look = viewportOf(simulation);
    for (const wire of ['faces.velocity', 'nodes.velocity']) {
      expect((await look(wire)).ranges).toMatchObject({ slice: [5, 5], longest: 5 });
      expect((await look(wire, { field: 'velocity.y' })).ranges.slice).toEqual([-4, -4]);
    }
    expect((await look('seed.particles')).ranges.particles).toEqual([5, 5]);
    const { runtime } = simulation;
    const { ranges } = await look('seed.particles', { attribute: 'velocity.x', vectors: 'velocity' });
    expect(ranges).toMatchObject({ particles: [3, 3], longest: 5 });
    expect(simulation.runtime).toBe(runtime);
  });

  test('that is small is text, and inside a Repeat zone is of the first pass', async () => {
    const loop = { loop: node('repeat', { x: 2 }), next: math('3 * a', { a: 'loop.x' }) };
    const end = repeatEnd('loop', { x: 'next.number' });
    const look = viewportOf(await run(graphOf({ domain, ...loop, end, shown: node('probe', { value: 'end.x' }) })));
    expect(await look('domain.dx')).toMatchObject({ values: ['dx = 0.125 m'], note: undefined, source: '' });
    expect(await look('next.number')).toMatchObject({ values: ['number = 6'], note: expect.stringMatching(/first/) });
  });

  test('that is a mesh is framed by itself if it misses the domain', async () => {
    const meshes = { near: node('import-mesh'), far: node('import-mesh', { scale: 1000 }) };
    for (const mesh of Object.values(meshes)) mesh.params = { ...mesh.params, file: 'a.obj' };
    const look = viewportOf(await run(graphOf({ domain, ...meshes })));
    const [near, far] = [await look('near.mesh'), await look('far.mesh')];
    expect([near.scene.box.max[0], far.scene.box.min[1]]).toEqual([1, 200]);
    for (const { pixels } of [near, far]) expect(pixels.find(isClay).count).toBeGreaterThan(1500);
  });

  test('of a new type is shown as its family says', async () => {
    const HeatWire = defineWire({ kind: 'Heat' });
    definePortrait(HeatWire, ({ degrees }, { recorder, domain }) => {
      const values = recorder.compute('f32', 'degrees', { degrees }, domain.cells);
      return { contents: { fields: { heat: fieldOf('CellField', domain, values, 'K') } } };
    });
    const outputs = { heat: socket(HeatWire, '') };
    const stove = defineNode({ type: 'stove', outputs, build: () => ({ heat: { kind: 'Heat', degrees: 400 } }) });
    const nodes = new Map([...library.nodes, ['stove', stove]]);
    const simulation = await run(graphOf({ domain, stove: node('stove') }), { library: { ...library, nodes } });
    expect((await viewportOf(simulation)('stove.heat')).ranges.slice).toEqual([400, 400]);
  });
});

test('a graph with no View shows what it has so far, and at last its state', async () => {
  const simulation = await run(graphOf({}));
  const look = viewportOf(simulation);
  expect((await look()).subject).toBeUndefined();
  const zone = { sim: node('simulation', { particles: 'seed.particles' }), end: simulationEnd({}) };
  const stages = [
    [{ domain }, 'domain.domain'],
    [{ domain, ball, seed: node('seed-particles') }, 'ball.shape'],
    [{ domain, ball, seed }, 'seed.particles'],
  ];
  for (const [nodes, wire] of stages) {
    await simulation.update(graphOf(nodes));
    expect((await look()).note).toContain(`Showing ${wire}`);
  }
  await simulation.update(graphOf({ domain, ball, seed, ...zone }));
  expect(await look()).toMatchObject({ note: undefined, ranges: { particles: [5, 5] } });
});

test('the View node draws arrows and meshes, and refuses what is no vector', async () => {
  const mesh = { type: 'import-mesh', params: { file: 'a.obj' } };
  const wired = { domain: 'domain.domain', particles: 'seed.particles' };
  const view = node('view', { ...wired, mesh: 'mesh.mesh', arrows: 'velocity', particleRadius: 0.01 });
  const simulation = await run(graphOf({ domain, ball, seed, mesh, view }));
  const reading = await simulation.readPublished(simulation.published('picture')[0]);
  expect((await shoot(sceneOf(reading.value, reading), 400, 400)).find(isClay).count).toBeGreaterThan(5000);
  expect((await renderer.ranges()).longest).toBe(5);
  const wrong = graphOf({ domain, ball, seed, view: node('view', { ...wired, arrows: 'mass' }) });
  expect(await refusal(() => compile(wrong, { library }))).toMatch(/"arrows" cannot be "mass".*velocity/);
});

test("the smoke's coefficients, potential and sampler each get a picture", async () => {
  const simulation = await run(withSettings(presets.get('frozen-tracers'), { resolution: 8 }));
  const look = viewportOf(simulation);
  for (const wire of ['recover/solve.coefficients', 'recover.potential', 'curlFlow.velocity'])
    expect((await look(wire)).source).toBe(wire);
});

test.each([2, 3])('elastic and rigid bodies are drawn where they stand, in %dD', async (dim) => {
  const scene = (height) =>
    graphOf({
      domain: node('domain', { dim }),
      rubber: node('corotated'),
      soft: node('mesh-box', { domain: 'domain.domain', material: 'rubber.material', centre: [0.25, 0.5, 0.5] }),
      pose: node('deform-solid', { elastic: 'soft.elastic', stretch: [1, height, 1] }),
      ball: node('sphere', { centre: [0.75, 0.5, 0.5], radius: 0.15 }),
      hard: node('make-rigid', { domain: 'domain.domain', shape: 'ball.shape' }),
      view: node('view', { domain: 'domain.domain', elastic: 'pose.elastic', rigid: 'hard.rigid' }),
    });
  const simulation = await run(scene(1));
  const look = viewportOf(simulation);
  const areas = async (wire = undefined) => {
    const { pixels } = await look(wire);
    const warm = (isKind) => pixels.find((red, green, blue) => red > blue + 60 && isKind(green / red)).count;
    return [warm((share) => share < 0.68), warm((share) => share > 0.75)];
  };
  const [soft, hard] = await areas();
  expect(Math.min(soft, hard)).toBeGreaterThan(50);
  expect((await areas('hard.rigid'))[0]).toBeLessThan(0.1 * soft);
  await simulation.update(scene(3));
  expect((await areas())[0] / soft).toBeGreaterThan(2);
});

test('a viscosity and the volumes of a liquid each get a picture', async () => {
  const look = viewportOf(await run(withSettings(presets.get('lid-cavity'), { resolution: 8 })));
  for (const wire of ['solve/viscosity.viscosity', 'solve/volumes.volumes'])
    expect((await look(wire)).source).toBe(wire);
});
