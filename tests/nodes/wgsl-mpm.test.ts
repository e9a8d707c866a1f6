import { describe, expect, test } from 'vitest';
import jelly from '../../graphs/checks/wgsl-material.json';
import { library } from '../../nodes/index.ts';
import { dispatchesOf } from '../../src/eval/compile/phase.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { compile, node, refusal } from '../support/graphs.ts';
import { examplesIn } from '../support/manual.ts';
import { advance, start } from '../support/running.ts';
import { domainOf, expectClose, givenParticles, minus, norm, outputsOf, read, sitesOf, sum } from './harness.ts';

const [, , WIND, , METAL] = examplesIn('wgsl-node.md', 'wgsl');
const edited = (graph, change) => editGraph(graph, library, change).graph;

/** A block of jelly, two substeps a frame, that has not reached the floor. */
const scene = (settings = {}, change = (_editor) => {}) =>
  edited(graphFromJson(jelly, 'scene'), (editor) => {
    for (const [name, value] of Object.entries({ resolution: 12, step: 0.001, 'sim.fps': 500, ...settings }))
      editor.set(name, value);
    change(editor);
  });

/** Puts a node "mine" on the wire that `from` feeds. */
function splice(editor, from, socket, values) {
  const { nodes, outputs = {} } = editor.level;
  for (const { inputs = {} } of Object.values(nodes))
    for (const name of Object.keys(inputs)) if (inputs[name] === from) inputs[name] = `mine.${socket}`;
  for (const output of Object.values(outputs)) if (output.from === from) output.from = `mine.${socket}`;
  editor.add('mine', node('wgsl', { [socket]: from, ...values }));
}
const afterStep = (code) => (editor) => splice(editor, 'mpm.particles', 'particles', { code, dt: 'mpm.dt' });
const onGrid = (code) => (editor) =>
  splice(editor.inside('mpm').inside('explicit'), 'accelerate.velocity', 'field', { over: 'grid', code, dt: 'in.dt' });

const DRAG = 'param drag = 3; velocity *= exp(-drag * dt);';
const velocitiesOf = async (simulation) => (await read(simulation, 'end.particles')).map(({ velocity }) => velocity);

const beforeIntegrator = (code) => (editor) =>
  splice(editor.inside('mpm'), 'p2g.velocity', 'field', { over: 'grid', code, dt: 'substep.dt' });

test.each([
  [2, 'explicit', onGrid],
  [3, 'explicit', onGrid],
  [2, 'implicit', beforeIntegrator],
])("the manual's wind brings a block to its speed at the exact rate: %iD, %s", async (dim, integrator, place) => {
  const floating = { 'throw.code': 'velocity = Vec();', 'mpm.gravity': [0, 0, 0], 'block.centre': [0.5, 0.5, 0.5] };
  const simulation = await start(scene({ ...floating, dim, 'mpm.integrator': integrator }, place(WIND)), { library });
  await advance(simulation, 25);
  const velocities = await velocitiesOf(simulation);
  const exact = [2 * (1 - Math.exp(-5 * 0.05)), 0, 0].slice(0, dim);
  expectClose(velocities, Array(velocities.length).fill(exact), 2e-5);
});

test("the manual's metal keeps its attribute through the steps, and flows only once it has landed", async () => {
  const simulation = await start(
    scene({ 'energy.code': METAL, 'throw.code': 'velocity.y = -2;', 'block.centre': [0.5, 0.4, 0] }),
    { library },
  );
  const flowed = async (frames) => {
    await advance(simulation, frames);
    return (await read(simulation, 'end.particles')).map((particle) => particle.flowed);
  };
  expect(Math.max(...(await flowed(10)))).toBe(0);
  const [landed, later] = [await flowed(70), await flowed(10)];
  expect(Math.max(...landed)).toBeGreaterThan(0.1);
  expect(Math.min(...minus(later, landed))).toBeGreaterThanOrEqual(0);
});

describe.each([2, 3])('in %iD', (dim) => {
  test('a sparse field is read across the borders of its blocks, and is zero where it has none', async () => {
    const position = [
      [0.17, 0.43, 0.3],
      [0.2, 0.45, 0.31],
      [0.81, 0.7, 0.68],
    ].map((point) => point.slice(0, dim));
    const masses = [1, 2, 4];
    const reach = (code) => `for (var a = 0; a < DIM; a++) { ${code} }`;
    const code = `field m; ${reach('value += f32(a + 1) * m(site + 2 * along(a)) + 10 * m(site - 9 * along(a));')}`;
    const nodes = {
      domain: domainOf(dim, 32),
      given: givenParticles({ position, velocity: position, mass: masses }),
      weights: node('spline-weights', { domain: 'domain.domain', grid: 'nodes', spline: 'quadratic' }),
      p2g: node('p2g', { particles: 'given.value', weights: 'weights.weights', transfer: 'pic' }),
      sparse: node('wgsl', { over: 'grid', field: 'p2g.mass', m: 'p2g.mass', code }),
      marks: node('wgsl', { over: 'grid', field: 'p2g.mass', code: 'value = 1 + position.y;' }),
      dense: node('wgsl', {
        over: 'grid',
        domain: 'domain.domain',
        makes: 'NodeField',
        holds: 'vector',
        code: 'field a; field b; value.x = a; value.y = b;',
        a: 'sparse.field',
        b: 'marks.field',
      }),
    };
    const spline = (x) => (x < 0.5 ? 0.75 - x * x : x < 1.5 ? 0.5 * (1.5 - x) ** 2 : 0);
    const massAt = (site) =>
      sum(position.map((point, p) => point.reduce((m, x, a) => m * spline(Math.abs(32 * x - site[a])), masses[p])));
    const shifted = (site, a, by) => massAt(site.with(a, site[a] + by));
    const [found] = await outputsOf(nodes, 'dense.field');
    const sites = sitesOf(Array(dim).fill(33));
    const isStored = found.map(([, mark]) => mark > 0);
    const exact = sites.map((site, row) =>
      isStored[row]
        ? [
            massAt(site) + sum(site.map((_, a) => (a + 1) * shifted(site, a, 2) + 10 * shifted(site, a, -9))),
            1 + site[1] / 32,
          ]
        : [0, 0],
    );
    expectClose(
      found.map((pair) => pair.slice(0, 2)),
      exact,
      1e-4,
    );
    expect(sites.every((site, row) => isStored[row] || massAt(site) === 0)).toBe(true);
    expect(isStored.filter(Boolean).length).toBeLessThan(0.6 * sites.length);
  });
});

describe('fusion', () => {
  const inStep = (from, code) => (editor) =>
    splice(editor.inside('mpm'), from, 'particles', { code, dt: 'substep.dt' });
  const PLACES = {
    'after G2P': inStep('g2p.particles', DRAG),
    'after the step': afterStep(DRAG),
    'on the stress': (editor) =>
      splice(editor.inside('mpm').inside('explicit'), 'stress.particles', 'particles', { code: 'stress *= 0.5;' }),
    'with a counted loop': afterStep('while length(velocity) > 1 { velocity *= 0.9; }'),
    'on the grid': onGrid(WIND),
  };

  test.each(Object.keys(PLACES))('a node %s adds no dispatch, and gives what it gives unfused', async (place) => {
    const dispatches = async (graph, fuse) => dispatchesOf((await compile(graph, { library, fuse })).advance.commands);
    for (const dim of [2, 3]) {
      const [without, within] = [scene({ dim }), scene({ dim }, PLACES[place])];
      const fused = await dispatches(within, true);
      expect(fused.map((item) => item.node)).toContainEqual(expect.stringMatching(/ \+ .*mine|mine.* \+ /));
      expect(fused.length).toBe((await dispatches(without, true)).length);
      expect((await dispatches(within, false)).length).toBeGreaterThan((await dispatches(without, false)).length);
    }
    const after = async (graph, fuse) => {
      const simulation = await start(graph, { library, fuse });
      await advance(simulation, 20);
      return velocitiesOf(simulation);
    };
    const fused = await after(scene({}, PLACES[place]), true);
    expectClose(fused, await after(scene({}, PLACES[place]), false), 1e-4);
    expect(norm(minus(fused.flat(), (await after(scene(), true)).flat()))).toBeGreaterThan(0.01);
  });
});

test.each([
  ['mine', afterStep(DRAG), 'velocity *= 0.5;\n  velocity = mass;'],
  ['mpm/explicit/mine', onGrid(WIND), 'value *= 0.5;\n     value = dx;'],
  ['energy', () => {}, 'energy = 1e4 * dot(strain, strain);\n    energy = sigma;'],
])('editing the code of %s keeps the state, and a broken edit leaves the last good graph', async (id, add, broken) => {
  const graph = scene({}, add);
  const withCode = (code) => edited(graph, (editor) => editor.set(`${id}.code`, code));
  const [simulation, untouched] = [await start(graph, { library }), await start(graph, { library })];
  await advance(simulation, 2);
  expect(await refusal(() => simulation.update(withCode(broken)))).toMatch(
    `Node "${id}": line 2, column 12: cannot assign`,
  );
  await advance(simulation, 2);
  await advance(untouched, 4);
  const state = await read(untouched, 'end.particles');
  expect(await read(simulation, 'end.particles')).toEqual(state);

  expect(await simulation.update(withCode(broken.split('\n')[0]))).toEqual({ recompiled: true, needsReset: false });
  expect(await read(simulation, 'end.particles')).toEqual(state);
  await Promise.all([simulation.advance(), untouched.advance()]);
  expect(await velocitiesOf(simulation)).not.toEqual(await velocitiesOf(untouched));
});

describe('a faulty material is named', () => {
  const firstFrame = async (code) => {
    const simulation = await start(scene({ 'energy.code': code }), { library });
    await simulation.advance();
    return simulation.warnings;
  };

  test('for a stress that is not finite', async () => {
    expect(await firstFrame('energy = sqrt(strain.x - 1);')).toEqual([
      expect.stringMatching(/"energy", frame 1: a derivative/),
    ]);
    expect(await firstFrame('energy = 1e4 * pow(length(strain), 2);')).toEqual([]);
  });

  test.each([
    ['energy = -dot(strain, strain);', /"energy", frame 1: its energy has a negative stiffness/],
    ['energy = J; fn return_mapping() { sigma = sqrt(-sigma); }', /"energy", frame 1: its code set "sigma" to a value/],
  ])('for %j', (code, message) => expect(firstFrame(code)).rejects.toThrow(message));
});
