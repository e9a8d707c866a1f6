import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { dispatchesOf } from '../../src/eval/compile/phase.ts';
import { largest } from '../methods/harness/check.ts';
import { expectClose } from '../nodes/harness.ts';
import { compile, graphOf, node, simulationEnd } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { edited, particlesOf, withSettings } from './scene.ts';

const limits = { maxStorageBuffersPerShaderStage: 16, maxStorageBufferBindingSize: 2 ** 27 };
const dispatches = async (graph, options) =>
  dispatchesOf((await compile(graph, { library, ...options })).advance.commands);
const runningAs = (list, kernel) => list.filter(({ label }) => label.includes(kernel)).map((each) => each.node);

describe.each([true, false])('with fewThreads %s', (fewThreads) => {
  test.each(['water', 'jelly', 'snow', 'sand'])('explicit %s is one scatter and one gather', async (material) => {
    const graph = withSettings(presets.get('mpm-drop'), { material });
    const fused = await dispatches(graph, { fewThreads, limits });
    expect(runningAs(fused, 'sum_tile')).toEqual([expect.stringMatching(/stress/)]);
    expect(runningAs(fused, 'scatter_nodes:gather')).toEqual([expect.stringMatching(/accelerate.*collide/)]);
    expect(runningAs(fused, 'gather_nodes')).toEqual([expect.stringMatching(/g2p.*deform.*advect.*keep/)]);
    expect(runningAs(fused, 'respond').length).toBe(2);
    expect(runningAs(await dispatches(graph, { fewThreads, limits, fuse: false }), 'sum_tile').length).toBe(2);
  });
});

test("per-element nodes fuse into the liquid's P2G and G2P", async () => {
  const graph = edited(presets.get('dam-break'), (editor) => {
    const step = editor.inside('liquid');
    step.add(
      'before',
      node('set-attribute', { particles: 'sort.particles', name: 'velocity', formula: '0.9 * velocity' }),
    );
    step.connect('before.particles', 'p2g.particles');
    // Reseed changes the set of particles, so nothing fuses across it.
    step.connect('g2p.particles', 'advect.particles');
  });
  const fused = await dispatches(graph, { limits });
  expect(runningAs(fused, 'p2g_faces')).toContainEqual(expect.stringMatching(/before.*p2g/));
  expect(runningAs(fused, 'g2p_faces')).toEqual([expect.stringMatching(/g2p.*advect.*collide/)]);
});

test("the liquid's three scatters stay apart, so that their sums share one buffer", async () => {
  expect(runningAs(await dispatches(presets.get('dam-break'), { limits }), 'p2g_faces:sum_cell')).toHaveLength(3);
});

const solid = { material: 'snow.material' };
const set = (name, formula) => (particles) => node('set-attribute', { particles, name, formula });
const wgsl = (code) => (particles) => node('wgsl', { particles, code, dt: 'step.dt' });

const ON_PARTICLES = {
  drag: set('velocity', '0.9 * velocity + tag * [0.1, -0.2, 0]'),
  tag: set('tag', 'sin(9 * position.x) + 0.5 * tag + velocity.y'),
  weigh: set('mass', 'mass * (1 + 0.1 * sin(tag))'),
  nudge: set('position', 'position + 0.002 * [cos(tag), sin(tag), 0]'),
  swirl: wgsl('if position.x < 0.5 { return; } velocity += 9 * dt * (0.5 - position.yx); tag -= 0.25;'),
  strain: wgsl('attribute deformation: Mat; deformation[0].y += 0.01 * sin(tag);'),
  stress: (particles) => node('stress', { particles, ...solid }),
  plasticity: (particles) => node('return-mapping', { particles, ...solid }),
  keep: (particles) => node('keep-in-domain', { particles, domain: 'domain.domain' }),
};

const ON_NODES = {
  gravity: (velocity) => node('add-force', { velocity, dt: 'step.dt' }),
  walls: (velocity) => node('grid-collide', { velocity, wallFriction: 0.3 }),
  damp: (field) => node('wgsl', { over: 'grid', field, code: 'value *= 1 - 0.2 * position.y;' }),
  blur: (field) => node('wgsl', { over: 'grid', field, code: 'value = mix(value, field(site + along(0)), 0.1);' }),
};

const withGrid = (type, more) => (particles, velocity) =>
  node(type, { particles, velocity, weights: 'weights.weights', ...more });

const GATHERING = {
  apic: withGrid('g2p'),
  flip: withGrid('g2p', { transfer: 'flip', before: 'p2g.velocity' }),
  deform: withGrid('update-deformation', { ...solid, dt: 'step.dt' }),
  advect: withGrid('advect', { dt: 'step.dt' }),
};

/** A step of MPM's shape, with any chains before P2G, on the grid, and after it. */
function stepWith({ before, grid, after }) {
  const nodes = {};
  const chain = (prefix, names, makers, first, socket, velocity = '') =>
    names.reduce((link, name, index) => {
      const made = makers[name](link, velocity);
      nodes[prefix + index] = made;
      return `${prefix}${index}.${made.params?.over === 'grid' ? 'field' : socket}`;
    }, first);
  const particles = chain('before', before, ON_PARTICLES, 'sim.particles', 'particles');
  const velocity = chain('grid', grid, ON_NODES, 'push.velocity', 'velocity');
  const last = chain('after', after, { ...ON_PARTICLES, ...GATHERING }, particles, 'particles', velocity);
  return graphOf({
    ...nodes,
    domain: node('domain', { dim: 2, resolution: 12 }),
    weights: node('spline-weights', { domain: 'domain.domain', grid: 'nodes' }),
    snow: node('group', { youngs: 2000 }, { group: 'snow', version: 1 }),
    ball: node('sphere', { centre: [0.5, 0.25, 0], radius: 0.3 }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', ...solid, velocity: [1, -1, 0] }),
    tagged: set('tag', 'position.y')('seed.particles'),
    sim: node('simulation', { particles: 'tagged.particles', fps: 200 }),
    step: node('substep'),
    p2g: node('p2g', { particles, weights: 'weights.weights' }),
    stress: ON_PARTICLES.stress(particles),
    force: node('stress-force', { particles: 'stress.particles', weights: 'weights.weights' }),
    push: node('add-force', { velocity: 'p2g.velocity', force: 'force.force', mass: 'p2g.mass', dt: 'step.dt' }),
    end: simulationEnd({ particles: last, dt: 'step.dt' }),
  });
}

const some = (makers, maxLength) => fc.array(fc.constantFrom(...Object.keys(makers)), { maxLength, size: 'max' });
const chains = fc.record({
  before: some(ON_PARTICLES, 4),
  grid: some(ON_NODES, 3),
  after: fc
    .tuple(some(ON_PARTICLES, 1), fc.constantFrom('apic', 'flip'), some({ ...ON_PARTICLES, ...GATHERING }, 6))
    .map((parts) => parts.flat()),
});

test.each([
  { seed: 1, fewThreads: true },
  { seed: 2, fewThreads: false },
])('random chains of per-element nodes give the same fused and unfused: %j', async ({ seed, fewThreads }) => {
  const property = fc.asyncProperty(chains, async (picked) => {
    const graph = stepWith(picked);
    const outcomes = [];
    for (const fuse of [true, false]) {
      const simulation = await start(graph, { library, fuse, fewThreads });
      await advance(simulation, 3);
      outcomes.push({ particles: await particlesOf(simulation), count: (await dispatches(graph, { fuse })).length });
    }
    const [fused, unfused] = outcomes;
    expect(fused.count).toBeLessThan(unfused.count);
    for (const name of Object.keys(unfused.particles[0])) {
      const [found, expected] = outcomes.map(({ particles }) => particles.map((particle) => particle[name]));
      const scale = Math.max(largest(expected.flat()), name === 'stress' ? 100 : 0.1);
      expectClose(found, expected, 1e-4 * scale);
    }
  });
  await fc.assert(property, { seed, numRuns: 10, endOnFailure: true });
});
