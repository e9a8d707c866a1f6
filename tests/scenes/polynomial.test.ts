import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { largest } from '../methods/harness/check.ts';
import { expectClose, read } from '../nodes/harness.ts';
import { graphOf, node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { withSettings } from './scene.ts';

const grid = { domain: 'domain.domain' };
const SCENES = ['disc', 'empty', 'full', 'sheet', 'foam'];
/** One kernel for all, which saves compiling. The foam has 256 bubbles. */
const LIQUID = `param scene = 0;
let p = position.xy;
let bubbles = 0.012 - length(fract(16 * p) - 0.5) / 16;
var depths = array(length(p - 0.5) - 0.42, 1, -1, abs(p.y - 0.3 - 0.3 * p.x) - dx, max(bubbles, p.y - 0.98));
value = depths[i32(scene)];`;
const WATCH = ['solve.velocity', 'solve.regions', 'solve.unknowns', 'solve.plainUnknowns'];

const stirred = (group, scene, params = {}, resolution = 48) =>
  graphOf({
    domain: node('domain', { dim: 2, resolution, bottom: 'no-slip' }),
    liquid: node('wgsl', { ...grid, over: 'grid', makes: 'LevelSet', code: LIQUID, scene: SCENES.indexOf(scene) }),
    flow: node('wgsl', {
      ...grid,
      over: 'grid',
      makes: 'FaceField',
      unit: 'm/s',
      code: 'value = sin(5 * position[1 - axis]);',
    }),
    thickness: node('wgsl', { ...grid, over: 'grid', unit: 'Pa s', code: 'value = 1000 * exp(3 * position.x);' }),
    dt: node('math', { a: 0.01, unit: 's' }),
    solve: node(
      'group',
      {
        velocity: 'flow.field',
        dt: 'dt.number',
        liquid: 'liquid.field',
        viscosityField: 'thickness.field',
        tolerance: 1e-5,
        ...params,
      },
      { group, version: 1 },
    ),
  });

async function solved(graph) {
  const watch = graph.nodes.solve.group.startsWith('polynomial') ? WATCH : WATCH.slice(0, 1);
  const simulation = await start(graph, { library, watch });
  const results = {};
  for (const path of watch) results[path.slice('solve.'.length)] = await read(simulation, path);
  expect(simulation.warnings).toEqual([]);
  return results;
}

describe.each([
  ['polynomial-stokes', 'stokes'],
  ['polynomial-viscosity', 'split-viscosity'],
])('%s', (group, plain) => {
  test.each([
    ['disc', { tile: 1 }],
    ['empty', {}],
    ['sheet', {}],
    ['foam', {}],
  ])('with no region gives the plain answer: %s', async (scene, params) => {
    const { velocity, regions, unknowns, plainUnknowns } = await solved(stirred(group, scene, params));
    expect([regions, unknowns]).toEqual([0, plainUnknowns]);
    expectClose(velocity, (await solved(stirred(plain, scene))).velocity, 1e-3);
  });

  test('comes near it in a sealed, full tank whose viscosity varies twentyfold', async () => {
    const { velocity, regions, unknowns, plainUnknowns } = await solved(stirred(group, 'full', { tile: 8 }));
    const exact = (await solved(stirred(plain, 'full'))).velocity;
    expect(regions).toBeGreaterThan(20);
    expect(unknowns).toBeLessThan(0.75 * plainUnknowns);
    expectClose(velocity, exact, 0.05 * largest(exact.flat()));
  });
});

test('hundreds of the smallest regions, between hundreds of bubbles, outgrow every capacity and come near the plain answer', async () => {
  const loose = { tolerance: 1e-4 };
  const tiles = { ...loose, tile: 8, offset: 3, surfaceBand: 1 };
  const { velocity, regions } = await solved(stirred('polynomial-stokes', 'foam', tiles, 128));
  expect(regions).toBeGreaterThan(200);
  expectClose(velocity, (await solved(stirred('stokes', 'foam', loose, 128))).velocity, 0.03);
});

test.each([
  [
    (editor) => editor.link(undefined, 'interior.liquid'),
    /"solve\/reduce".*a region touches the surface.*Widen the bands/,
  ],
  [(editor) => editor.set('basis.divergenceFree', false), /"solve\/reduce".*Set "divergenceFree" of Region Basis/],
])('regions that cannot work are refused: %#', async (change, message) => {
  const { graph } = editGraph(stirred('polynomial-stokes', 'disc'), library, (editor) =>
    change(editor.inside('solve')),
  );
  await expect(solved(graph)).rejects.toThrow(message);
});

test('Polynomial Stokes replaces Stokes while shapes pile up, and the run goes on much as it would', async () => {
  const graph = withSettings(presets.get('piled-shapes'), { dim: 2, resolution: 64, fps: 120 });
  const [plain, swapped] = [await start(graph, { library }), await start(graph, { library })];
  await advance(swapped, 2);
  const replace = (editor) =>
    editor
      .inside('liquid')
      .inside('solve')
      .replace('stokes', { type: 'group', group: 'polynomial-stokes', version: 1 });
  await swapped.update(editGraph(graph, library, replace).graph);
  const [expected, found] = [await advance(plain, 4), await advance(swapped, 2)];
  expect(await read(swapped, 'liquid/solve/stokes/basis.count')).toBeGreaterThan(0);
  expect(found.energy / expected.energy).toBeCloseTo(1, 3);
  expect(swapped.warnings).toEqual([]);
});
