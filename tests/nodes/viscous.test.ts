import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { largest } from '../methods/harness/check.ts';
import { readFaces } from '../methods/harness/read.ts';
import { edited, particlesOf, withSettings } from '../scenes/scene.ts';
import { compile, graphOf, node, probe, refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { expectClose, mean } from './harness.ts';

const SOLVERS = ['split-viscosity', 'stokes'];
const grid = { domain: 'domain.domain' };
const solver = (group, values) => node('group', values, { group, version: 1 });

/** One solve of a second, in 2D. Among `nodes`, "liquid", "collider" and "field" are wired to it. */
const solveGraph = (group, { nodes = {}, domain = {}, flow = {}, ...values }) =>
  graphOf({
    domain: node('domain', { dim: 2, resolution: 16, ...domain }),
    flow: node('linear-flow', { ...grid, ...flow }),
    dt: node('math', { a: 1, unit: 's' }),
    ...nodes,
    solve: solver(group, {
      velocity: 'flow.velocity',
      dt: 'dt.number',
      ...(nodes.liquid && { liquid: 'liquid.levelSet' }),
      ...(nodes.collider && { collider: 'collider.collider' }),
      ...(nodes.field && { viscosityField: 'field.field' }),
      ...values,
    }),
    iterations: probe('solve.iterations'),
  });

const startSolve = (group, scene, options = {}) =>
  start(solveGraph(group, scene), { library, watch: ['solve/apply.velocity'], ...options });
const facesOf = async (simulation) => (await readFaces(simulation, 'solve/apply.velocity')).faces;

/** A stream along x between the floor and a solid from y = 0.75 up. */
const channel = (bottom, collider) => ({
  domain: { left: 'open', right: 'open', bottom },
  flow: { mean: [1, 0, 0] },
  viscosity: 1e5,
  nodes: {
    roof: node('half-space', { point: [0, 0.75, 0], normal: [0, -1, 0] }),
    collider: node('collider', { shape: 'roof.shape', ...collider }),
  },
});
const middleOf = async (simulation) =>
  (await facesOf(simulation))[0].filter(({ site, position }) => site[0] === 8 && position[1] < 0.75);

const disc = (radius = 0.3) => ({
  ball: node('sphere', { centre: [0.5, 0.5, 0], radius }),
  liquid: node('sample-shape', { ...grid, shape: 'ball.shape' }),
});
const STRAIN = { centre: [0.5, 0.5, 0], xGradient: [1, 0, 0], yGradient: [0, -1, 0] };

describe.each(SOLVERS)('%s', (group) => {
  test('a stream slides between a wall and a slippery collider', async () => {
    const simulation = await startSolve(group, channel('wall', { contact: 'slip' }));
    expect(largest((await middleOf(simulation)).map(({ value }) => value - 1))).toBeLessThan(1e-4);
    expect(simulation.warnings).toEqual([]);
  });

  test('a moving collider takes it along over a wall, and a no-slip side stops it', async () => {
    const dragged = await middleOf(await startSolve(group, channel('wall', { velocity: [3, 0, 0] })));
    expect(largest(dragged.map(({ value }) => value - 3))).toBeLessThan(0.02);
    const stopped = await middleOf(await startSolve(group, channel('no-slip', { contact: 'slip' })));
    expect(largest(stopped.map(({ value }) => value))).toBeLessThan(0.01);
  });

  test('a slippery collider at a slant is reported', async () => {
    const simulation = await startSolve(group, channel('wall', { contact: 'slip' }));
    await simulation.update(withSettings(simulation.graph, { 'roof.normal': [0.4, -1, 0] }));
    await simulation.probes();
    expect(simulation.warnings.join()).toMatch(/solve\/assemble.*slant to the grid.*"sticky"/);
  });

  test('a solve that stops short says so on its node', async () => {
    const simulation = await startSolve(group, { nodes: disc(), flow: STRAIN, viscosity: 1e4, maxIterations: 1 });
    await facesOf(simulation);
    expect(simulation.warnings.join()).toMatch(/"solve\/solve".*stopped after 1 iterations.*Raise maxIterations/);
  });

  test('too great a stiffness is reported, with the viscosity that would do', async () => {
    const simulation = await startSolve(group, { nodes: disc(), flow: STRAIN, viscosity: 1e8 });
    await simulation.probes();
    expect(simulation.warnings.join()).toMatch(/stiffness.* is 2\.6e\+7.*3\.9e\+7 Pa s/);
  });

  test('no liquid is no work, and changes nothing', async () => {
    const nodes = { ...disc(), ball: node('sphere', { centre: [5, 5, 0], radius: 0.3 }) };
    const simulation = await startSolve(group, { nodes, flow: { mean: [1, 0, 0] } });
    expect(await simulation.probes()).toEqual({ iterations: 0 });
    expect((await facesOf(simulation))[0].every(({ value }) => value === 1)).toBe(true);
  });

  test('its bits do not depend on the first guess of its blocks', async () => {
    const scene = { nodes: disc(), flow: STRAIN, viscosity: 100 };
    const [roomy, cramped] = [await startSolve(group, scene), await startSolve(group, scene, { capacityScale: 0.05 })];
    expect(await facesOf(cramped)).toEqual(await facesOf(roomy));
  });

  test('a mirrored scene gives the mirrored flow', async () => {
    const solved = async (side) => {
      const ball = node('sphere', { centre: [0.5 + 0.23 * side, 0.2, 0], radius: 0.33 });
      const flow = { centre: [0.5, 0, 0], mean: [0.3 * side, -1, 0], xGradient: [0, 2 * side, 0] };
      const domain = { left: 'no-slip', right: 'no-slip', bottom: 'no-slip' };
      return facesOf(await startSolve(group, { nodes: { ...disc(), ball }, domain, flow, viscosity: 100 }));
    };
    const [[u, v], [mirroredU, mirroredV]] = [await solved(1), await solved(-1)];
    const values = (faces) => faces.map(({ value }) => value);
    const flipped = (faces, width, sign) =>
      faces.map(({ site: [i, j] }) => sign * faces[(j + 1) * width - 1 - i].value);
    expectClose([values(u), values(v)], [flipped(mirroredU, 17, -1), flipped(mirroredV, 16, 1)], 1e-3);
  });

  test('a periodic domain is refused', async () => {
    const graph = solveGraph(group, { domain: { left: 'periodic', right: 'periodic' } });
    expect(await refusal(() => compile(graph, { library }))).toMatch(/solve\/volumes.*periodic left side/);
  });
});

test('no viscosity passes a velocity through, bit for bit', async () => {
  const scene = { ...channel('no-slip', {}), flow: STRAIN, viscosity: 0, projectFirst: false };
  const simulation = await startSolve('split-viscosity', scene);
  expect(await facesOf(simulation)).toEqual((await readFaces(simulation, 'flow.velocity')).faces);
  expect(await simulation.probes()).toEqual({ iterations: 0 });
});

test('the two forms of Stokes flow agree, with a moving wall, a surface and a varying viscosity', async () => {
  const { nodes, domain } = channel('no-slip', { velocity: [1, 0, 0] });
  const field = node('wgsl', { ...grid, over: 'grid', code: 'value = 10 + 300 * position.x;' });
  const scene = { nodes: { ...nodes, ...disc(0.4), field }, domain, flow: STRAIN, tolerance: 1e-5 };
  const solved = async (preconditioner) =>
    (await facesOf(await startSolve('stokes', { ...scene, preconditioner }))).flat().map(({ value }) => value);
  expectClose(await solved('jacobi'), await solved('multigrid'), 1e-3);
});

describe('a viscosity that is', () => {
  const failure = async (scene) => {
    const outcome = startSolve('split-viscosity', scene).then((simulation) => simulation.probes());
    return outcome.then(String, ({ message }) => message);
  };
  const field = (code) => ({ nodes: { field: node('wgsl', { ...grid, over: 'grid', code }) } });

  test.each([
    ['a negative number', { viscosity: -1 }, /"solve".*"viscosity".*-1/],
    ['too large a number', { viscosity: { expr: 'pow(10, 60)' } }, /"solve".*"viscosity"/],
    [
      'negative in one cell',
      field('value = select(1.0, -2.0, all(site == IVec(3)));'),
      /solve\/viscosity.*-2\.00 Pa s/,
    ],
    ['infinite in one cell', field('value = 1 / f32(any(site != IVec(3)));'), /not finite/],
  ])('%s is refused', async (_, scene, message) => {
    expect(await failure(scene)).toMatch(message);
  });
});

describe('in a running scene', () => {
  const scene = (name, settings) => withSettings(presets.get(name), { dim: 2, resolution: 24, ...settings });

  test.each(['split', 'stokes'])('%s takes the step of the flow from 0 to 1e6 Pa s', async (solver) => {
    const simulation = await start(scene('tumbling-blob', { solver }), { library });
    const steps = [];
    for (const viscosity of [0, 1e6]) {
      await simulation.update(withSettings(simulation.graph, { viscosity }));
      await simulation.reset();
      const [first, last] = [await simulation.probes(), await advance(simulation, 16)];
      expect(last.energy).toBeLessThan(first.energy);
      expect(last.volume / first.volume).toBeCloseTo(1, 0);
      steps.push(simulation.steps);
    }
    expect(Math.max(...steps)).toBeLessThanOrEqual(steps[0]);
    expect(simulation.warnings).toEqual([]);
  });

  test('Stokes replaces the split group, and every wire and particle stays', async () => {
    const simulation = await start(scene('tumbling-blob', {}), { library });
    await advance(simulation, 2);
    const before = await particlesOf(simulation);
    let wires = {};
    const replaced = edited(simulation.graph, (editor) => {
      const step = editor.inside('liquid').inside('solve');
      wires = { ...step.level.nodes.split.inputs };
      step.replace('split', { type: 'group', group: 'stokes', version: 1 });
    });
    expect(Object.values(replaced.groups)[1].nodes.split.inputs).toEqual(wires);
    expect(await simulation.update(replaced)).toMatchObject({ needsReset: false });
    expect(await particlesOf(simulation)).toEqual(before);
    await advance(simulation, 1);
    expect(simulation.warnings).toEqual([]);
  });

  test('each particle brings its own viscosity', async () => {
    const settings = { 'slab.centre': [0.15, 0.1, 0], 'slab.size': [0.12, 0.2, 1], 'ball.radius': 0.03, viscosity: 30 };
    const apart = {
      'post.centre': [0.45, 0.1, 0],
      'post.radius': 0.06,
      'post.height': 0.2,
      'postViscosity.value': 1e5,
    };
    const simulation = await start(scene('piled-shapes', { ...settings, ...apart, resolution: 40 }), { library });
    await advance(simulation, 6);
    const particles = await particlesOf(simulation);
    const heightOf = (value) => mean(particles.filter((p) => p.viscosity === value).map((p) => p.position[1]));
    expect(heightOf(1e5)).toBeGreaterThan(0.097);
    expect(heightOf(30)).toBeLessThan(0.07);
  });
});

test('a negative viscosity on a few particles is refused, though no cell has a negative mean', async () => {
  const graph = withSettings(presets.get('piled-shapes'), { dim: 2, resolution: 24, 'ballViscosity.value': -5 });
  const within = withSettings(graph, { 'ball.centre': [0.3, 0.16, 0], 'ball.radius': 0.02 });
  const outcome = start(within, { library }).then((simulation) => advance(simulation, 1));
  await expect(outcome).rejects.toThrow(/liquid\/carried.*"viscosity" is -5\.00 on a particle/);
});

test('in 3D a small slippery box is reported once it is turned, however many faces the walls have', async () => {
  const nodes = {
    box: node('box', { centre: [0, 0, 0], size: [0.27, 0.27, 0.27] }),
    turned: node('transform', { shape: 'box.shape', translate: [0.5, 0.48, 0.53] }),
    collider: node('collider', { shape: 'turned.shape', contact: 'slip' }),
  };
  const graph = solveGraph('split-viscosity', { nodes, domain: { dim: 3, resolution: 12 }, preconditioner: 'jacobi' });
  const simulation = await start(graph, { library });
  await simulation.probes();
  expect(simulation.warnings).toEqual([]);
  await simulation.update(withSettings(graph, { 'turned.rotate': [0, 0, 30] }));
  await simulation.probes();
  expect(simulation.warnings.join()).toMatch(/slant to the grid/);
});
