import { beforeAll, describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { wireObserver } from '../../nodes/output/observers.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { surveyLevels } from '../methods/adaptive-viscosity/on-tree.ts';
import { largest, sum } from '../methods/harness/check.ts';
import { readCells, readFaces } from '../methods/harness/read.ts';
import { solvedFaces } from '../methods/variational-viscosity/solved.ts';
import { edited, particlesOf, withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { compile, graphOf, node, probe, refusal } from '../support/graphs.ts';
import { advance, numbersOf, start } from '../support/running.ts';

const grid = { domain: 'domain.domain' };
const [OCTREE, QUADTREE] = ['octree-viscosity', 'quadtree-viscosity'];
/** Adds 3D, and a device with WebGPU's default limits. Each compiles every kernel again. */
const THOROUGH = process.env.SLUICE_THOROUGH === '1';
/** Every side has an odd count of cells, and room for hundreds of bubbles. */
const LAYOUTS = [
  { group: OCTREE, dim: 2, resolution: 113 },
  { group: QUADTREE, dim: 2, resolution: 113 },
  ...(THOROUGH ? [{ group: OCTREE, dim: 3, resolution: 49 }] : []),
];
const onGrid = (makes, unit, code) => node('wgsl', { ...grid, over: 'grid', makes, unit, code });

/** One text for all bodies and one for all flows, so that they share their kernels. Bubbles lie 7 cells apart. */
const BODIES = ['ball', 'sheet', 'empty', 'full', 'foam'];
const BODY = `param body = 0;
let ball = length(position - from_3d(vec3f(0.5, 0.44, 0.42))) - 0.37;
let bubbles = (1.2 - 7 * length(fract(position / (7 * dx)) - 0.5)) * dx;
value = array(ball, max(ball, abs(position.y - 0.45) - 0.8 * dx), 1.0, -1.0, bubbles)[i32(body)];`;
const FLOW = `param waves = 1;
param strain = 0;
let p = to_3d(position);
value = (cross(vec3f(1, -2, 3), p) + strain * (p + p.yzx) + waves * sin(5 * p.yxy) + 0.5)[axis];`;

/** Scattered cells that stay fine make every kind of junction. */
const SPECKS = `param specks = 0;
value += specks * f32(dot(site * site, IVec(31) + along(0) * 40 + along(1) * 6) % select(211, 1201, DIM == 3) == 7);`;

/** The tree's solve beside the regular one. Its group is opened, to keep the specks fine. */
function both({ group, dim, resolution, domain = {}, own = {} }, more = {}) {
  const shared = {
    velocity: 'flow.field',
    dt: 'dt.number',
    liquid: 'liquid.field',
    ...(more.solid && { collider: 'solid.collider' }),
    viscosity: 300,
    projectFirst: false,
  };
  const graph = graphOf({
    domain: node('domain', { dim, resolution, size: [1, 0.875, 0.835], bottom: 'no-slip', ...domain }),
    liquid: onGrid('LevelSet', 'm', BODY),
    flow: onGrid('FaceField', 'm/s', FLOW),
    dt: node('math', { a: 0.01, unit: 's' }),
    solve: node('group', { ...shared, ...own }, { group, version: 1 }),
    regular: node('group', shared, { group: 'split-viscosity', version: 1 }),
    unknowns: probe('solve.unknowns'),
    regularUnknowns: probe('solve.regularUnknowns'),
    iterations: probe('solve.iterations'),
    regularIterations: probe('regular.iterations'),
    ...more,
  });
  return edited(graph, (editor) => {
    const inside = editor.inside('solve');
    inside.add('specks', node('wgsl', { over: 'grid', unit: '1', code: SPECKS, field: 'band.mask' }));
    inside.link('specks.field', 'tree.mask');
  });
}

const differences = (a, b) => a.map((value, k) => value - b[k]);
const rootMeanSquare = (values) => Math.sqrt(sum(values.map((value) => value ** 2)) / values.length);

async function compared(simulation) {
  const valuesOf = async (path) => (await numbersOf(await simulation.read(path))).values;
  const solved = await valuesOf('solve/apply.velocity');
  const regular = await valuesOf('regular/apply.velocity');
  const given = await valuesOf('flow.field');
  const probes = await simulation.probes();
  expect(simulation.warnings).toEqual([]);
  return { solved, given, errors: differences(solved, regular), changes: differences(regular, given), ...probes };
}

const comparedOnce = async (graph, options = {}) => compared(await start(graph, { library, ...options }));

describe.each(LAYOUTS)('$group in $dim dimensions', (layout) => {
  const isWang = layout.group === QUADTREE;
  const graph = both(layout);
  let simulation: Simulation;
  beforeAll(async () => {
    simulation = await Simulation.create((await testGpu()).device, library, graph);
    return () => simulation.destroy();
  });

  /** All of these are live, so nothing is compiled again. */
  async function solve({ body = 'ball', specks = 0, viscosity = 300, waves = 1, strain = 0 }) {
    const settings = { 'liquid.body': BODIES.indexOf(body), 'flow.waves': waves, 'flow.strain': strain };
    const set = withSettings(graph, { ...settings, 'solve.viscosity': viscosity });
    await simulation.update(edited(set, (editor) => editor.inside('solve').set('specks.specks', specks)));
    return compared(simulation);
  }

  test('with one level, it gives the regular answer', async () => {
    const { errors, changes, unknowns, regularUnknowns } = await comparedOnce(both({ ...layout, own: { levels: 1 } }));
    expect(unknowns).toBe(regularUnknowns);
    expect(largest(errors)).toBeLessThan(1e-4 * largest(changes));
  });

  test('a thin sheet stays fine', async () => {
    const { errors, changes, unknowns, regularUnknowns } = await solve({ body: 'sheet' });
    expect(unknowns).toBe(regularUnknowns);
    expect(largest(errors)).toBeLessThan(1e-3 * largest(changes));
  });

  test.each([{ body: 'empty' }, { viscosity: 0 }])('the velocity passes through with %j', async (settings) => {
    const { iterations, solved, given } = await solve(settings);
    expect(iterations).toBe(0);
    expect(largest(differences(solved, given))).toBe(0);
  });

  test.each(['ball', 'full', 'foam'])(
    'body "%s" follows the regular solve, in about as many iterations',
    async (body) => {
      const found = await solve({ body });
      expect(found.unknowns).toBeLessThan(found.regularUnknowns);
      expect(rootMeanSquare(found.errors)).toBeLessThan((isWang ? 0.25 : 0.05) * rootMeanSquare(found.changes));
      expect(found.iterations).toBeLessThanOrEqual(found.regularIterations + 1);
    },
  );

  test('lists that overflow grow, and no bit changes', async () => {
    const [roomy, tight] = [await solve({}), await comparedOnce(graph, { capacityScale: 0.01 })];
    expect(tight.unknowns).toBe(roomy.unknowns);
    expect(largest(differences(tight.solved, roomy.solved))).toBe(0);
  });

  if (THOROUGH)
    test("it runs within WebGPU's default limits", async () => {
      const { device } = await testGpu({ defaultLimits: true });
      const [usual, limited] = [await solve({}), await comparedOnce(graph, { device })];
      expect(largest(differences(limited.solved, usual.solved))).toBeLessThan(1e-3);
    });

  test('any tree is graded', async () => {
    await solve({ body: 'full', specks: 1 });
    const { levels, steepest } = await surveyLevels(simulation, 'solve/tree.level', isWang);
    expect(levels).toBeGreaterThan(2);
    expect(steepest).toBe(1);
  });

  if (!isWang)
    test('on any tree, rigid motion meets no stress, and the transfers keep a linear flow', async () => {
      for (const settings of [{}, { strain: 1, viscosity: 1e-6 }]) {
        const { solved, given, iterations } = await solve({ ...settings, specks: 1, waves: 0 });
        expect(iterations).toBe(0);
        expect(largest(differences(solved, given))).toBeLessThan(1e-5);
      }
    });

  if (isWang)
    test('on any tree, a free body keeps its momentum', async () => {
      await solve({ specks: 1 });
      const { faces } = await solvedFaces(simulation);
      const given = (await readFaces(simulation, 'flow.field')).faces.flat();
      for (const axis of [0, 1]) {
        const pushes = faces.map((face, k) => (face.axis === axis ? face.liquid * (face.value - given[k].value) : 0));
        expect(Math.abs(sum(pushes))).toBeLessThan(1e-3 * sum(pushes.map(Math.abs)));
      }
    });
});

describe('in 2D', () => {
  const [layout, wang] = LAYOUTS.map((each) => ({ ...each, resolution: 49 }));
  const open = { ...layout, domain: { top: 'open' } };
  const paddle = {
    blade: node('sphere', { centre: [0.45, 0.4, 0], radius: 0.1 }),
    solid: node('collider', { shape: 'blade.shape', velocity: [2, 0, 0] }),
  };

  test('a moving collider and an open side are met by fine cells', async () => {
    const graph = withSettings(both(open, paddle), { 'liquid.body': BODIES.indexOf('full') });
    const { errors, changes } = await comparedOnce(graph);
    expect(rootMeanSquare(errors)).toBeLessThan(0.03 * rootMeanSquare(changes));
  });

  test('a wider band keeps more cells fine, beyond where the level set is a distance', async () => {
    const graph = both({ ...layout, own: { band: 6 } });
    const { cells, domain } = await readCells(await start(graph, { library }), 'solve/band.mask');
    const depths = cells
      .filter(({ value }) => !value)
      .map(({ position: [x, y] }) => 0.37 - Math.hypot(x - 0.5, y - 0.44));
    expect(Math.min(...depths) / domain.dx).toBeCloseTo(6, -0.3);
  });

  test('the Tree wire is drawn as labels: a value for each leaf, whose whole part tells its level, and none in the air', async () => {
    const simulation = await start(both(layout), { library });
    await simulation.observe('sight', wireObserver('solve/tree.tree', {}));
    expect((await simulation.readObserved('sight')).value.picture.labels).toBeDefined();
    const { cells, domain } = await readCells(simulation, 'solve/tree.leaves');
    const levels = (await readCells(simulation, 'solve/tree.level')).cells.map(({ value }) => value);
    const depths = (await readCells(simulation, 'liquid.field')).cells.map(({ value }) => value);
    expect(cells.map(({ value }) => Math.floor(value))).toEqual(
      levels.map((level, k) => (depths[k] < 0 ? level + 1 : 0)),
    );
    const leafOf = (k) => String([levels[k], ...cells[k].site.map((index) => index >> levels[k])]);
    const pairs = cells.flatMap(({ value }, k) =>
      value
        ? [
            [k, k + 1],
            [k, k + domain.cells.shape[0]],
          ]
        : [],
    );
    expect(pairs.filter(([a, b]) => (cells[a].value === cells[b].value) !== (leafOf(a) === leafOf(b)))).toEqual([]);
  });

  test.each([
    ['liquid', 'holds air'],
    ['collider', 'meets a collider'],
  ])('a band that does not see the %s is refused', async (input, fault) => {
    const graph = edited(both(open, paddle), (editor) => editor.inside('solve').disconnect(`band.${input}`));
    const solve = async () => (await start(graph, { library })).probes();
    await expect(solve()).rejects.toThrow(new RegExp(`solve/assemble.*${fault}.*Refinement Band`));
  });

  test("Wang's layout refuses 3D, and a tree that is not graded across corners", async () => {
    expect(await refusal(() => compile(both({ ...wang, dim: 3 }), { library }))).toMatch(/2D.*Octree Viscosity/);
    const loose = edited(both(wang), (editor) => editor.inside('solve').set('tree.grading', 'faces'));
    expect(await refusal(() => compile(loose, { library }))).toMatch(/"grading" to "corners"/);
  });

  test.each([OCTREE, QUADTREE])(
    '%s replaces the split group in a running scene, and no wire changes',
    async (group) => {
      const [split, tree] = ['split-viscosity', group].map((name) => library.groups.get(name).get(1));
      expect(tree.inputs).toEqual(split.inputs);
      expect(tree.outputs).toMatchObject(split.outputs);

      const scene = withSettings(presets.get('collapsing-figure'), { dim: 2, resolution: 48, solver: 'split' });
      const simulation = await start(scene, { library });
      await advance(simulation, 1);
      const before = await particlesOf(simulation);
      const wiresOf = ({ nodes }) => Object.entries(nodes).map(([id, { inputs }]) => [id, inputs]);
      const replaced = edited(simulation.graph, (editor) =>
        editor.inside('liquid').inside('solve').replace('split', { type: 'group', group, version: 1 }),
      );
      expect(wiresOf(Object.values(replaced.groups)[1])).toEqual(wiresOf(library.groups.get('any-viscosity').get(1)));
      expect(await simulation.update(replaced)).toMatchObject({ needsReset: false });
      expect(await particlesOf(simulation)).toEqual(before);
      await advance(simulation, 1);
      const { cells } = await readCells(simulation, 'liquid/solve/split/tree.level');
      expect(largest(cells.map(({ value }) => value))).toBeGreaterThan(1);
      expect(await particlesOf(simulation)).not.toEqual(before);
      expect(simulation.warnings).toEqual([]);
    },
  );
});
