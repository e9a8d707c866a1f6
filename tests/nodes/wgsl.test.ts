import { describe, expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { readsOf } from '../../src/data/code.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { signatureOf } from '../../src/graph/signature.ts';
import { compile, graphOf, math, node, refusal, simulationEnd } from '../support/graphs.ts';
import { examplesIn } from '../support/manual.ts';
import { advance } from '../support/running.ts';
import {
  domainOf,
  expectClose,
  fixture,
  givenField,
  givenParticles,
  outputsOf,
  read,
  sitesOf,
  startNodes,
  sum,
  upload,
  withFixtures,
} from './harness.ts';

const [SWIRL, DIFFUSION] = examplesIn('wgsl-node.md', 'wgsl');
const wgsl = (code, values = {}) => node('wgsl', { code, ...values });
const points = (dim) =>
  [
    [0.3, 0.4, 0.5],
    [0.7, 0.2, 0.35],
    [0.55, 0.8, 0.6],
  ].map((point) => point.slice(0, dim));
const given = (dim) =>
  givenParticles({ position: points(dim), velocity: points(dim).map((point) => point.map(() => 1)) });
const once = (code, values = {}, dim = 2) => ({
  given: given(dim),
  w: wgsl(code, { particles: 'given.value', ...values }),
});
const column = (particles, name) => particles.map((particle) => particle[name]);
const run = async (...setUp) => (await outputsOf(once(...setUp), 'w.particles'))[0];
const stepping = (code, values = {}, dim = 2) => ({
  given: given(dim),
  sim: node('simulation', { particles: 'given.value', fps: 10 }),
  step: node('substep', { limit: 0.05 }),
  w: wgsl(code, { particles: 'sim.particles', dt: 'step.dt', ...values }),
  end: simulationEnd({ particles: 'w.particles', dt: 'step.dt' }),
});
const compiled = (nodes) => {
  const { graph, library } = withFixtures(nodes);
  return compile(graph, { library });
};

describe.each([2, 3])('in %iD', (dim) => {
  test('a force with a helper and parameters, and a new attribute that adds up', async () => {
    const code = `param centre = Vec(0.5, 0.5, 0.25);
      param strength = 2;
      attribute age: f32;
      fn pull(at: Vec) -> Vec { return strength * (centre - at); }
      age += dt;
      if id == 1u { return; }
      velocity += dt * pull(position);`;
    const simulation = await startNodes(stepping(code, { strength: 3 }, dim), []);
    await advance(simulation, 2);
    const particles = await read(simulation, 'end.particles');
    const pulled = (point, id) => point.map((x, axis) => (id === 1 ? 1 : 1 + 0.2 * 3 * ([0.5, 0.5, 0.25][axis] - x)));
    expectClose(column(particles, 'velocity'), points(dim).map(pulled), 1e-6);
    expectClose(column(particles, 'age'), [0.2, 0.2, 0.2], 1e-6);
  });

  test("the manual's swirl and drag run as printed", async () => {
    const velocities = async (nodes) => {
      const simulation = await startNodes(nodes, []);
      await simulation.advance();
      return column(await read(simulation, 'end.particles'), 'velocity');
    };
    const swirled = points(dim).map(([x, y]) => [1 - 0.4 * (y - 0.5), 1 + 0.4 * (x - 0.5), 1].slice(0, dim));
    expectClose(await velocities(stepping(SWIRL, {}, dim)), swirled, 1e-6);
    const w = JSON.parse(examplesIn('wgsl-node.md', 'json')[0]);
    expectClose(await velocities({ ...stepping('', {}, dim), w }), Array(3 * dim).fill(Math.exp(-0.3)), 1e-5);
  });

  test('initial conditions of vectors and matrices', async () => {
    const code = `attribute stretch: Mat; attribute unused: Vec;
      velocity = from_3d(cross(vec3f(0, 0, 2), to_3d(position)));
      for (var i = 0; i < DIM; i++) { stretch[i][i] = 1 + position[i]; }
      stretch[1][0] = 7;`;
    const particles = await run(code, {}, dim);
    expectClose(
      column(particles, 'velocity'),
      points(dim).map(([x, y]) => [-2 * y, 2 * x, 0].slice(0, dim)),
      1e-6,
    );
    const matrix = (point) =>
      point.flatMap((x, i) => point.map((_, j) => (i === j ? 1 + x : i === 1 && j === 0 ? 7 : 0)));
    expectClose(column(particles, 'stretch'), points(dim).map(matrix), 1e-6);
    expectClose(column(particles, 'unused'), Array(3 * dim).fill(0), 0);
  });

  test('a Laplacian reads the neighbours as they were before the node ran', async () => {
    const heat = (site) => Math.sin(sum(site.map((index, axis) => (axis + 1) * index ** 2)));
    const nodes = {
      domain: domainOf(dim, 6),
      heat: givenField('CellField', heat),
      second: math('1'),
      w: wgsl(DIFFUSION, { over: 'grid', field: 'heat.value', dt: 'second.number' }),
    };
    const near = (site, axis, by) => heat(site.with(axis, Math.min(5, Math.max(0, site[axis] + by))));
    const exact = (site) =>
      heat(site) + 0.36 * sum(site.map((_, a) => near(site, a, 1) - 2 * heat(site) + near(site, a, -1)));
    expectClose((await outputsOf(nodes, 'w.field'))[0], sitesOf(Array(dim).fill(6)).map(exact), 1e-5);
  });

  test('new fields lie at their own staggering, and particles and other grids sample them', async () => {
    const make = (makes, code, more = {}) => wgsl(code, { over: 'grid', domain: 'domain.domain', makes, ...more });
    const nodes = {
      domain: domainOf(dim, 8),
      cell: make('CellField', 'value = position.x + 2 * position[DIM - 1];'),
      corner: make('NodeField', 'value = 3 * position;', { holds: 'vector' }),
      face: make('FaceField', 'value = f32(axis + 1) * position.x + position.y;'),
      mixed: wgsl('field a; field b; field c: FaceField; value = a + b.y + c.y + a(site) + b_at(position).x - value;', {
        over: 'grid',
        field: 'cell.field',
        a: 'cell.field',
        b: 'corner.field',
        c: 'face.field',
      }),
      ...once(
        'field a; field b; field c; attribute s: f32; attribute t: Vec; s = a; t = b; velocity = c_at(position);',
        { a: 'cell.field', b: 'corner.field', c: 'face.field' },
        dim,
      ),
    };
    const [particles, mixed] = await outputsOf(nodes, 'w.particles', 'mixed.field');
    expectClose(
      column(particles, 's'),
      points(dim).map((p) => p[0] + 2 * p[dim - 1]),
      1e-5,
    );
    expectClose(
      column(particles, 't'),
      points(dim).map((p) => p.map((x) => 3 * x)),
      1e-5,
    );
    expectClose(
      column(particles, 'velocity'),
      points(dim).map((p) => p.map((_, a) => (a + 1) * p[0] + p[1])),
      1e-5,
    );
    const centres = sitesOf(Array(dim).fill(8)).map((site) => site.map((index) => (index + 0.5) / 8));
    expectClose(
      mixed,
      centres.map((p) => 6 * p[0] + 4 * p[1] + 2 * p[dim - 1]),
      1e-5,
    );
  });
});

test('a face field keeps its unit, its valid bits and the faces that do not exist', async () => {
  const faces = fixture(
    (recorder, { domain }) => ({
      ...fieldOf('FaceField', domain, upload(recorder, domain.nodes, sitesOf([5, 5])), 'm/s'),
      valid: upload(recorder, domain.nodes, Array(25).fill(1), 'u32'),
    }),
    { domain: 'domain.domain' },
  );
  const w = wgsl('value = field(site + along(axis))[axis] + 10;', { over: 'grid', field: 'faces.value' });
  const simulation = await startNodes({ domain: domainOf(2, 4), faces, w }, ['w.field']);
  const next = (site) => site.map((index, axis) => (site[1 - axis] === 4 ? index : Math.min(4, index + 1) + 10));
  expectClose(await read(simulation, 'w.field'), sitesOf([5, 5]).map(next), 0);
  const [before, after] = [await simulation.read('faces.value'), await simulation.read('w.field')];
  expect(after.value).toMatchObject({ kind: 'FaceField', unit: 'm/s', valid: before.value.valid });
});

test('only what the code reads is bound, and only what it sets is written', async () => {
  const kernelOf = async (code) => {
    const { ops } = (await compiled(stepping(code))).trace.recorder;
    const [kernel, ...others] = ops.filter((op) => op.kind === 'kernel' && op.node === 'w' && op.over.kind === 'rows');
    expect(others).toEqual([]);
    return {
      reads: readsOf(kernel.code).length,
      writes: kernel.outputs.map(({ mode, from }) => [mode, Boolean(from)]),
    };
  };
  expect(await kernelOf('let position = 2.0; velocity *= position;')).toEqual({ reads: 0, writes: [['write', true]] });
  expect(await kernelOf('velocity = position;')).toEqual({ reads: 1, writes: [['write', false]] });
  expect(await kernelOf('for (var i = 0; i < DIM; i++) { velocity[i] = 0; }')).toEqual({
    reads: 0,
    writes: [['write', true]],
  });
});

describe('declared parameters', () => {
  const code =
    'param k = 1.5; // [1/s] 0..10 How hard.\r\nparam push = Vec(1, 2);\nparam n: i32 = 2;\n\tvelocity = k * push * f32(n);';

  test('are sockets with a unit, a range and help, and survive saving', async () => {
    const graph = parseGraph(serializeGraph(graphOf({ w: wgsl(code) })), 'saved');
    expect(graph.nodes.w.params.code).toBe(code);
    expect(signatureOf('w', { graph, level: graph, catalog: library }).params).toMatchObject({
      k: { type: 'number', default: 1.5, unit: '1/s', min: 0, max: 10, help: 'How hard.', effect: 'live' },
      push: { type: 'vector', default: [1, 2, 0] },
      n: { type: 'int', default: 2 },
    });
    expect(await refusal(() => compiled(stepping(code, { k: 11 })))).toMatch(/"w": parameter "k" must be at most 10/);
    expect(await refusal(() => compiled(stepping(code, { k: 'step.dt' })))).toMatch(/mismatched units/);
    expect(await refusal(() => compiled(stepping(code, { pusj: 1 })))).toMatch(/Did you mean "push"/);
  });

  test('can be wired, animated, and changed with no recompile', async () => {
    const nodes = {
      ...stepping(code, {
        k: 'three.number',
        push: {
          keys: [
            [0, [0, 0]],
            [1, [20, 40]],
          ],
        },
      }),
      three: math('1 + 2'),
      domain: domainOf(2, 4),
      ball: node('sphere', { centre: [0.5, 0.5, 0] }),
      given: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape' }),
      sim: node('simulation', { particles: 'given.particles', fps: 10 }),
    };
    const simulation = await startNodes(nodes, []);
    const velocity = async () => (await read(simulation, 'end.particles'))[0].velocity;
    await simulation.advance();
    expectClose(await velocity(), [6, 12], 1e-5);
    const { graph } = editGraph(simulation.graph, withFixtures(nodes).library, (editor) => editor.set('w.n', 1));
    expect((await simulation.update(graph)).recompiled).toBe(false);
    await simulation.advance();
    expectClose(await velocity(), [9, 18], 1e-5);
  });

  test('go with their declarations, and broken code can be repaired', () => {
    const start = graphOf({ three: math('3'), w: wgsl(code, { k: 'three.number', n: 4, push: [1, 1] }) });
    const broken = editGraph(start, library, (editor) => editor.set('w.code', 'param n = ;')).graph;
    expect(broken.nodes.w.inputs).toEqual({ k: 'three.number' });
    const { graph } = editGraph(broken, library, (editor) => editor.set('w.code', 'param n = 1;'));
    expect(graph.nodes.w).toEqual({ type: 'wgsl', params: { code: 'param n = 1;', n: 4 } });
  });

  test('a bypassed node passes its particles on', async () => {
    const nodes = once(code);
    const [particles] = await outputsOf({ ...nodes, w: { ...nodes.w, bypass: true } }, 'w.particles');
    expect(particles[0].velocity).toEqual([1, 1]);
  });
});

describe('errors give the line and column', () => {
  test.each([
    ['let a = 1;\nlet b = 2\nlet c = 3;', /line [23], column \d+: expected ';'/],
    ['\uFEFF// é\r\n\tvelocty.x = 1;', /line 2, column 2: "velocty" is not known. Did you mean "velocity"\?/],
    ['/* 😀 */ velocity = $1;', /line 1, column 20: /],
    ['velocity.x = lenght(position);', /line 1, column 14: .*Did you mean "length"/],
    ['heat = 1;', /line 1, column 1: .*"attribute heat: f32;"/],
    ['\n  id = 4u;', /line 2, column 3: "id" is permanent/],
    ['param k = 1;\nfn f() { k += 1; }', /line 2, column 10: "k" is a parameter/],
    ['} fn other() {', /line 1, column 1: this "}" closes nothing/],
    ['if true {\n', /line 1, column 9: this "{" is never closed/],
    ['velocity.x = 1; /* open', /line 1, column \d+: .*comment/],
    ['velocity = args::a0();', /line 1, column 16: paths/],
    ['@if(DIM3) velocity.x = 1;', /line 1, column 1: attributes with "@"/],
    ['singles[0] = 1u;', /line 1, column 1: "singles" is not known/],
    ['statements();', /line 1, column 1: "statements" is not known/],
    ['velocity.x = time > 1 ? 1 : 0;', /line 1, column 23: .*"select\(/],
    ['float a = 1;', /line 1, column 7: .*"let a = 1.0;"/],
    ['param dt = 1;', /line 1, column 7: the node has a "dt" of its own/],
    ['param constructor = 1;', /line 1, column 7: "constructor" cannot be a name/],
    ['param k = 1;\nattribute k: f32;', /line 2, column 11: "k" is already declared at line 1, column 7/],
    ['param k = 1 + 2;', /line 1, column 13: write this as "param strength/],
    ['param k = 5; // 0..1', /line 1, column 7: parameter "k" must be at most 1/],
    ['attribute a: Vecc;', /line 1, column 14: .*Did you mean "Vec"/],
    ['attribute velocity: f32;', /line 1, column 11: the particles already have "velocity", as vec2f/],
  ])('with no GPU: %j', async (code, message) => {
    const text = await refusal(() => compiled(stepping(code)));
    expect(text).toMatch(/^Node "w": line/);
    expect(text).toMatch(message);
  });

  test.each([
    ['// é\nlet é = 1;\n  velocity = 1.0;', /line 3, column 14: cannot convert .* 'vec2<f32>'/],
    [
      'velocity.x = 1;\nfn f(a: f32) -> f32 {\n\treturn a + position.z;\n}',
      /line 3, column 22: invalid vector swizzle/,
    ],
    ['velocity += vec3f(1);', /^[^\n]*line 1, column 10: no matching overload[^\n]*"from_3d"[^\n]*$/],
    ['velocity *= id;', /line 1, column 10: .*"f32\(n\)"/],
    ['fn twice(a: f32) -> f32 { return 2 * a; }\nvelocity.x = twice(1, 2);', /line 2, column 14: .*call to 'twice'/],
  ])('from the compiler, and the last good graph runs on: %j', async (code, message) => {
    const simulation = await startNodes(stepping('velocity.x += dt;'), []);
    await simulation.advance();
    const text = await refusal(() => simulation.update(withFixtures(stepping(code)).graph));
    expect(text).toMatch(/^Node "w": line/);
    expect(text).toMatch(message);
    await simulation.advance();
    expect((await read(simulation, 'end.particles'))[0].velocity[0]).toBeCloseTo(1.2, 5);
  });
});

test('comments, and names that the engine or WGSL also uses, mean nothing to the engine', async () => {
  const code = `\uFEFF// } args::x() @if(y) $& $' @unroll for (var i = 0; i < 2; i++) {\r
    /* { /* nested // */ package::main */ param step = 2; param a0 = 3; attribute out0: f32; attribute exhausted: f32;
    struct Pair { args: f32, größe: f32 }
    const passes = 4;
    fn main(particle: f32) -> f32 { return particle + passes; }
    fn max(a: array<vec2<f32>, 1>) -> f32 { return a[0].y; }
    let length = length(Vec(3, 4)); let θ = Pair(step, a0); let given_out0 = 1.0;
    out0 = main(length) + θ.args * θ.größe + step(0.0, given_out0) + max(array(Vec(0, 10))); // 9 + 6 + 1 + 10`;
  expect(column(await run(code), 'out0')).toEqual([26, 26, 26]);
});

test('code that sets nothing is warned of', async () => {
  const warningsOf = async (code) => [...(await compiled(stepping(code))).trace.recorder.warnings];
  expect(await warningsOf('let velocity = Vec();')).toEqual([expect.stringMatching(/"w": its code sets nothing/)]);
  expect(await warningsOf('attribute age: f32;')).toEqual([]);
});

describe('a value that is not finite', () => {
  test.each([
    ['velocity', 'velocity.y = sqrt(0.12 - time);'],
    ['spin', 'attribute spin: Mat; spin[1][0] = 1 / max(0, 0.12 - time); velocity.x = 2;'],
  ])('in %s fails the frame in the name of the code that made it', async (name, code) => {
    const tidy = wgsl('velocity = clamp(velocity, Vec(-9), Vec(9));', { particles: 'w.particles' });
    const end = simulationEnd({ particles: 'tidy.particles', dt: 'step.dt' });
    const simulation = await startNodes({ tidy, ...stepping(code), end }, []);
    await simulation.advance();
    const before = await read(simulation, 'end.particles');
    await expect(simulation.advance()).rejects.toThrow(
      `Node "w", frame 2: its code set "${name}" to a value that is not`,
    );
    expect(await read(simulation, 'end.particles')).toEqual(before);
  });

  test('is not blamed on code that was handed it', async () => {
    const spoil = node('set-attribute', { particles: 'sim.particles', name: 'heat', formula: 'log(-1 - time)' });
    const simulation = await startNodes(
      { ...stepping('velocity *= heat;', { particles: 'spoil.particles' }), spoil },
      [],
    );
    await expect(simulation.advance()).rejects.toThrow(/values of particles.* are not finite/);
  });
});

describe('the loop budget', () => {
  const counting = 'attribute n: f32; n = 0; while n < 100 * f32(id) + 1000 * time { n += 1; }';

  test('lets loops within it finish, and reports the node and frame of one beyond it', async () => {
    const simulation = await startNodes(stepping(counting, { loopBudget: 300 }), []);
    await simulation.advance();
    expectClose(column(await read(simulation, 'end.particles'), 'n'), [50, 150, 250], 1);
    await expect(simulation.advance()).rejects.toThrow(/Node "w", frame 2: its loops took more than 300 passes/);
  });

  test.each([
    'loop { velocity.x += 1; }',
    'fn spin() { for (var i = 0; i < 3; i++) { i = 0; } } for (var j = 0; j < 5; j++) { spin(); velocity.x += 1; }',
    'var i = 0; loop { let j = i; continuing { i = j * 2; velocity.x += 1; break if i > 1; } }',
    'for (var i = 0; i < 9000; i++) { for (var j = 0; j < 9000; j++) { velocity.x += 1; } }',
    'loop { var j = 0; while j < 1 { j++; velocity.x += 1; } }',
  ])('ends %j', async (code) => {
    await expect(run(code, { loopBudget: 20000 })).rejects.toThrow(/Node "w".*more than 20000 passes/);
  });
});
