import { describe, expect, test } from 'vitest';
import { libraryGroups } from '../../graphs/groups.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { largest } from '../methods/harness/check.ts';
import { edited, particlesOf, withSettings } from '../scenes/scene.ts';
import { compile, node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { domainOf, expectClose, givenField, givenParticles, outputsOf, read, sitesOf, startNodes } from './harness.ts';

/** These cases compile kernels of their own. */
const THOROUGH = process.env.SLUICE_THOROUGH === '1';
const SIZE = 32;
const group = (name, inputs = {}) => node('group', inputs, { group: name, version: 1 });
const noise = (site, salt = 1) =>
  Math.abs(Math.sin(site.reduce((mixed, index) => 12.9898 * mixed + 78.233 * index, salt)) * 43758.5) % 1;
const ball = (centre, radius) => (site) => Math.hypot(...site.map((index, axis) => index - centre[axis])) - radius;
const LIQUIDS = {
  pool: ([x, y]) => y - 24 - 2 * Math.sin(x / 4),
  sheet: ([, y]) => Math.abs(y - 15.8) - 1.1,
  empty: () => 1,
  full: () => -1,
};

/** A random flow under both projections. `inside` edits the affine one. */
async function project({ liquid = LIQUIDS.pool, size = SIZE, set = {}, more = {}, wired = {}, inside, ...options }) {
  const inputs = { velocity: 'flow.value', open: 'walls.open', dt: 'dt.number', liquid: 'liquid.value', ...wired };
  const nodes = {
    domain: domainOf(2, size),
    flow: givenField('FaceField', (site) => [noise(site, 2) - 0.5, noise(site, 3) - 0.5]),
    liquid: givenField('LevelSet', liquid),
    walls: node('solid-fractions', { domain: 'domain.domain' }),
    dt: node('math', { a: 0.01, unit: 's' }),
    plain: group('two-phase-projection', inputs),
    affine: group('affine-projection', { ...inputs, tile: 8, surfaceBand: 2, ...set }),
    ...more,
  };
  const groups = {};
  if (inside) {
    groups.own = structuredClone(libraryGroups.get('affine-projection').get(1));
    inside(groups.own.nodes);
    nodes.affine = { ...nodes.affine, group: 'own', version: undefined };
  }
  const names = ['velocity', 'pressure', 'regions', 'unknowns', 'iterations'];
  const paths = [...names.map((name) => `affine.${name}`), 'plain.velocity', 'plain.pressure'];
  const simulation = await startNodes(nodes, paths, { more: { groups }, ...options });
  const result = { simulation };
  for (const name of names) result[name] = await read(simulation, `affine.${name}`);
  const at = (x, y) => result.velocity[x + (size + 1) * y];
  const flux = (x, y, axis) => ([x, y][axis] % size === 0 ? 0 : at(x, y)[axis]);
  const divergence = sitesOf([size, size])
    .filter((site) => liquid(site) < 0)
    .map(([x, y]) => flux(x + 1, y, 0) - flux(x, y, 0) + flux(x, y + 1, 1) - flux(x, y, 1));
  expect(simulation.warnings).toEqual([]);
  return { ...result, divergence, plain: (name) => read(simulation, `plain.${name}`) };
}

const withMask = (code) => (nodes) => {
  nodes.own = node('wgsl', { over: 'grid', code, field: 'interior.mask' });
  nodes.label.inputs.mask = 'own.field';
};
const BLOB = { more: { blob: givenField('LevelSet', ball([15, 12], 7)) }, wired: { interface: 'blob.value' } };

describe('Affine Projection', () => {
  test.each([
    ['a pool with a wide band', { set: { surfaceBand: 64 } }],
    ['a thin sheet', { liquid: LIQUIDS.sheet }],
    ['an empty domain', { liquid: LIQUIDS.empty }],
    ['a full domain with a wide band', { liquid: LIQUIDS.full, set: { solidBand: 64 } }],
    ['two fluids with a wide band', { ...BLOB, set: { surfaceBand: 64 } }],
  ])('has no region in %s, and is then the plain projection', async (_, scene) => {
    const { regions, velocity, pressure, plain } = await project(scene);
    expect(regions).toBe(0);
    expectClose(velocity, await plain('velocity'), 1e-4);
    expectClose(pressure, await plain('pressure'), 1e-4 * largest(pressure));
  });

  test.each([
    ['a pool', {}],
    ['a full domain', { liquid: LIQUIDS.full }],
    ['a pool with no band at the walls', { set: { solidBand: 0 } }],
    ['two fluids, one a thousandth as dense', { ...BLOB, set: { secondDensity: 1 } }],
    ['one region around another', { ...BLOB, set: { tiled: false } }],
    ['regions that meet at their corners', { inside: withMask('value *= f32((site.x / 3 + site.y / 3) % 2);') }],
    ...(THOROUGH
      ? [
          ['a pool in blocks', { set: { storage: 'blocks' } }],
          ['quadratic regions', { inside: (nodes) => Object.assign(nodes.basis.params, { degree: 2 }) }],
        ]
      : []),
  ])('leaves no divergence in %s', async (_, scene) => {
    const { regions, divergence, iterations } = await project(scene);
    expect(regions).toBeGreaterThan(1);
    expect(largest(divergence)).toBeLessThan(3e-4);
    expect(iterations).toBeLessThan(45);
  });

  test('ignores a source in cells that a region encloses, since nothing can leave them', async () => {
    const source = givenField('CellField', (site) => Number(ball([15, 12], 6)(site) < 0));
    const scene = { more: { ...BLOB.more, source }, set: { tiled: false } };
    const { iterations } = await project({ ...scene, wired: { ...BLOB.wired, divergence: 'source.value' } });
    expect(iterations).toBeLessThan(45);
  });

  test('keeps hundreds of regions, in vectors of the regular cells alone, with the same bits at any capacity', async () => {
    const scene = { liquid: LIQUIDS.full, size: 82, set: { tile: 4 } };
    const [roomy, cramped] = [
      await project({ ...scene, capacityScale: 8 }),
      await project({ ...scene, capacityScale: 0.05 }),
    ];
    // Along each axis there are 19 tiles of three cells, and one of two.
    expect([cramped.regions, cramped.unknowns]).toEqual([400, 82 ** 2 - 59 ** 2]);
    expect(largest(cramped.divergence)).toBeLessThan(3e-4);
    expect(cramped.velocity).toEqual(roomy.velocity);
    const { set } = cramped.simulation.wires.get('affine/solve.solution').blocks.cells;
    expect(set.list.set.capacity).toBeLessThan(1.6 * cramped.unknowns);
    expect(set.listed).toBe(true);
  });

  test.each([
    [
      'a region that touches air',
      withMask('value = f32(site.y > 2 && site.x > 2 && site.x < 20);'),
      /couple.*touches air or a solid/,
    ],
    [
      'regions that can swell',
      (nodes) => Object.assign(nodes.basis.params, { divergenceFree: false }),
      /couple.*Set divergenceFree/,
    ],
  ])('refuses %s', (_, inside, message) => expect(project({ inside })).rejects.toThrow(message));
});

describe('in a running dam break', () => {
  const small = withSettings(presets.get('dam-break'), { dim: 2, resolution: 48 });
  const replaced = (graph, name) => edited(graph, (editor) => editor.inside('liquid').replace('project', group(name)));

  test('Affine Projection replaces Projection, with no wire changed', async () => {
    const [plain, changed] = [await start(small, { library }), await start(small, { library })];
    for (const simulation of [plain, changed]) await advance(simulation, 1);
    const before = await particlesOf(changed);
    const graph = withSettings(replaced(small, 'affine-projection'), {
      'liquid/project.tile': 6,
      'liquid/project.surfaceBand': 2,
    });
    expect(Object.values(graph.groups)[0].nodes.project.inputs).toEqual(
      libraryGroups.get('liquid-step').get(1).nodes.project.inputs,
    );
    expect(await changed.update(graph)).toEqual({ recompiled: true, needsReset: false });
    expect(await particlesOf(changed)).toEqual(before);
    const [expected, found] = [await advance(plain, 3), await advance(changed, 3)];
    expect(await read(changed, 'liquid/project.regions')).toBeGreaterThan(2);
    expect(found.front).not.toBe(expected.front);
    for (const probe of ['front', 'energy', 'volume']) expect(found[probe] / expected[probe]).toBeCloseTo(1, 1);
    expect(changed.warnings).toEqual([]);
  });

  test('so does Two-Phase Projection, whose second fluid is then wired', async () => {
    const simulation = await start(small, { library });
    await advance(simulation, 1);
    const graph = edited(replaced(small, 'two-phase-projection'), (editor) => {
      const step = editor.inside('liquid');
      step.add('lower', node('half-space', { point: [0, 0.2, 0] }));
      step.add('second', node('sample-shape', { shape: 'lower.shape', domain: 'in.domain' }));
      step.connect('second.levelSet', 'project.interface');
    });
    const floor = async () => (await read(simulation, 'liquid.pressure'))[0];
    const before = await floor();
    expect((await simulation.update(graph)).needsReset).toBe(false);
    expect(await floor()).toBeGreaterThan(1.3 * before);
    await advance(simulation, 1);
    expect(simulation.warnings).toEqual([]);
  });
});

describe('two fluids', () => {
  test.each([
    [2, 'nearest', 0.15],
    [2, 'averaged', 0.05],
    [3, 'averaged', 0.05],
  ])('in %iD the %s interface lies between them', async (dim, form, tolerance) => {
    const position = sitesOf(Array(dim).fill(12)).map((site) => site.map((index) => (index + 0.5) / 12));
    const columns = {
      position,
      phase: position.map(([, y]) => Number(y < 5 / 12 + 1 / 12 / 6)),
      volume: position.map(() => 12 ** -dim),
    };
    const nodes = {
      domain: domainOf(dim, 4),
      fluids: givenParticles(columns),
      between: node('phase-level-set', { particles: 'fluids.value', domain: 'domain.domain', form }),
    };
    const [phi] = await outputsOf(nodes, 'between.levelSet');
    const [low, high] = [1, 2].map((y) => phi[1 + 4 * y + 16 * (dim - 2)]);
    expect(Math.abs(1.5 + low / (low - high) - 5 / 3)).toBeLessThan(tolerance);
    expect([phi[0] < 0, phi.at(-1) > 0]).toEqual([true, true]);
  });

  test('in layers have the hydrostatic pressure, with the interface between cell centres', async () => {
    const nodes = {
      domain: domainOf(2, 16),
      flow: givenField('FaceField', () => [0, -0.1]),
      liquid: givenField('LevelSet', ([, y]) => y + 0.5 - 12.2),
      lower: givenField('LevelSet', ([, y]) => y + 0.5 - 5.8),
      walls: node('solid-fractions', { domain: 'domain.domain' }),
      dt: node('math', { a: 0.01, unit: 's' }),
      project: group('two-phase-projection', {
        velocity: 'flow.value',
        open: 'walls.open',
        dt: 'dt.number',
        liquid: 'liquid.value',
        interface: 'lower.value',
      }),
    };
    const [pressure] = await outputsOf(nodes, 'project.pressure');
    const weight = (y) => (1000 * Math.max(12.2 - y, 0) + 2000 * Math.max(5.8 - y, 0)) * (10 / 16);
    expectClose(
      pressure,
      sitesOf([16, 16]).map(([, y]) => weight(y + 0.5)),
      1,
    );
  });

  test('need a phase on their particles', async () => {
    const graph = edited(presets.get('dam-break'), (editor) => editor.replace('liquid', group('two-phase-step')));
    await expect(async () => compile(graph, { library })).rejects.toThrow(/phase/);
  });
});
