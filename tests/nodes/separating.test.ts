import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { compileWithoutGpu } from '../../src/eval/check.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { readCells, readSmall } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { node } from '../support/graphs.ts';
import { dot, expectClose, outputsOf, sitesOf } from './harness.ts';
import { givenVector, noise, poisson } from './systems.ts';

const galerkin = (system) => node('galerkin-coarsen', { system });
/** Air on top, and a wall one cell thick that ends below the surface. */
const tank = (shape) => (cell) => {
  if (cell[1] >= shape[1] - 2) return 'air';
  return cell[0] === 4 && cell[1] < shape[1] - 5 ? 'solid' : 'liquid';
};

describe('the Galerkin hierarchy', () => {
  test.each([[[27, 21]], [[19, 17, 13]]])('holds R A P on each of its three widths, on %j cells', async (shape) => {
    const nodes = { ...poisson(shape, tank(shape)).nodes };
    const paths = [1, 2, 3].flatMap((level) => {
      const fine = level === 1 ? 'system.value' : `level${level - 1}.system`;
      const transfer = `level${level}.transfer`;
      const x = level === 1 ? 'noise.value' : `x${level - 1}.residual`;
      Object.assign(nodes, {
        [`level${level}`]: galerkin(fine),
        [`x${level}`]: node('barycentric-restrict', { transfer, residual: x }),
        [`zero${level}`]: node('axpy', { a: 0, x }),
        [`p${level}`]: node('barycentric-prolong', {
          transfer,
          x: `zero${level}.result`,
          correction: `x${level}.residual`,
        }),
        [`ap${level}`]: node('apply-operator', { system: fine, x: `p${level}.x` }),
        [`rap${level}`]: node('barycentric-restrict', { transfer, residual: `ap${level}.product` }),
        [`stored${level}`]: node('apply-operator', { system: `level${level}.system`, x: `x${level}.residual` }),
      });
      return [`rap${level}.residual`, `stored${level}.product`];
    });
    nodes.noise = givenVector(noise(sitesOf(shape).length, 3));
    const products = await outputsOf(nodes, ...paths);
    for (const level of [0, 1, 2]) {
      const [composed, stored] = products.slice(2 * level);
      const size = Math.max(...composed.map(Math.abs));
      expect(size).toBeGreaterThan(0);
      expectClose(stored, composed, 1e-4 * size);
    }
  });

  test('interpolates a plane exactly, and gives the weights across a solid to the other cells', async () => {
    const shape = [12, 12];
    const { nodes, cells } = poisson(shape, ([x]) => (x === 4 || x === 5 ? 'solid' : 'liquid'));
    const plane = ([x, y]) => 3 * x + y;
    const level = galerkin('system.value');
    const coarse = givenVector(sitesOf([6, 6]).map((site) => plane(site.map((index) => 2 * index + 0.5))));
    const wired = {
      ...nodes,
      level,
      zero: givenVector(cells.map(() => 0)),
      coarse: { inputs: { system: 'level.system' }, build: (recorder, { system }) => coarse.build(recorder, system) },
      p: node('barycentric-prolong', { transfer: 'level.transfer', x: 'zero.value', correction: 'coarse.value' }),
    };
    const [fine] = await outputsOf(wired, 'p.x');
    const at = (x, y) => fine[x + 12 * y];
    expectClose(
      [at(1, 3), at(8, 8), at(9, 2)],
      [
        [1, 3],
        [8, 8],
        [9, 2],
      ].map(plane),
      1e-4,
    );
    // Cell (3, 3) has its parent at (2.5, 2.5), one neighbour at (2.5, 4.5), and the other in the wall.
    expect(at(3, 3)).toBeCloseTo((2 / 3) * plane([2.5, 2.5]) + (1 / 3) * plane([2.5, 4.5]), 4);
  });

  test('is a symmetric preconditioner, with which CG takes a few iterations', async () => {
    const shape = [45, 38];
    const { nodes, vector } = poisson(shape, tank(shape));
    const [a, b] = [vector(5), vector(6)];
    const preconditioner = 'pre.preconditioner';
    const wired = {
      ...nodes,
      pre: node('group', { system: 'system.value' }, { group: 'galerkin-hierarchy', version: 1 }),
      a: givenVector(a),
      b: givenVector(b),
      ma: node('apply-preconditioner', { preconditioner, residual: 'a.value' }),
      mb: node('apply-preconditioner', { preconditioner, residual: 'b.value' }),
      solve: node('linear-solve', { system: 'system.value', preconditioner }),
    };
    const [ma, mb, iterations] = await outputsOf(wired, 'ma.correction', 'mb.correction', 'solve.iterations');
    expect(dot(ma, b) / dot(mb, a)).toBeCloseTo(1, 3);
    expect(iterations).toBeLessThanOrEqual(10);
  });
});

/** One projection of the checks' scene. */
async function project(set, edit = undefined, pressure = 'project.pressure') {
  return withScenes((await testGpu()).device, 'separating-step', { set, edit }, async (start) => {
    const simulation = await start({ watch: ['standard.pressure'] });
    const { cells } = await readCells(simulation, pressure);
    const [iterations] = await readSmall(simulation, pressure.replace('pressure', 'iterations'));
    return { cells, pressure: cells.map(({ value }) => value), iterations, warnings: simulation.warnings };
  });
}

test.each([
  ['the standard solve', { dim: 3, resolution: 35 }, 'standard.pressure'],
  ['FAS', { solver: 'fas', resolution: 133 }, undefined],
])('%s gives the same on blocks as on a dense grid', async (_, set, wire) => {
  const [dense, blocks] = [
    await project({ ...set, storage: 'dense' }, undefined, wire),
    await project({ ...set, storage: 'blocks' }, undefined, wire),
  ];
  expect(Math.max(...dense.pressure)).toBeGreaterThan(1900);
  expectClose(blocks.pressure, dense.pressure, 0.05);
  expect(blocks.iterations).toBe(dense.iterations);
});

describe.each([
  ['policy', 'dense'],
  ['penalty', 'dense'],
  ['fas', 'dense'],
  ['policy', 'blocks'],
])('%s, stored %s, in a full and sealed box', (solver, storage) => {
  const set = { scene: 'full', resolution: 32, solver, storage, preconditioner: 'jacobi', safeguard: 'when-slow' };
  const expectHydrostatic = ({ cells, pressure, warnings }) => {
    const least = Math.min(...pressure);
    expect(warnings).toEqual([]);
    expect(least).toBeGreaterThan(-1);
    expectClose(
      pressure,
      cells.map(({ position: [, y] }) => least + 9810 * (1 - 1 / 64 - y)),
      10,
    );
  };
  const asking = (divergence) => (editor) => {
    const params = { over: 'grid', code: `value = ${divergence};`, unit: '1/s' };
    editor.add('swell', { type: 'wgsl', params, inputs: { domain: 'domain.domain' } });
    editor.connect('swell.field', 'project.divergence');
  };
  test('is hydrostatic with no suction', async () => expectHydrostatic(await project(set)));
  test('ignores a swelling that it has no room for', async () => expectHydrostatic(await project(set, asking(0.5))));
  if (solver === 'fas')
    test('opens a gap for a slight shrinking, in a few cycles', async () => {
      const result = await project({ ...set, resolution: 27, 'project.tolerance': 1e-5 }, asking(-0.0005));
      expect(result.warnings).toEqual([]);
      expect(result.iterations).toBeLessThan(15);
      expect(Math.min(...result.pressure)).toBe(0);
    });
});

test.each(['policy', 'penalty', 'fas'])('%s says on its node that it did not converge', async (solver) => {
  const { warnings } = await project({ solver, preconditioner: 'jacobi', 'project.maxIterations': 1 });
  expect(warnings).toEqual([expect.stringMatching(/^Node "project\/\w+\/result".*did not converge: after 1 iter/)]);
});

describe('in a dam break', () => {
  const compile = (change) => compileWithoutGpu(editGraph(presets.get('dam-break'), library, change).graph, library);
  const group = (name) => ({ type: 'group', version: 1, group: name });
  const projection = (editor) => editor.inside('liquid').inside('project');

  test.each(['policy-iteration', 'penalty-iteration', 'fas-multigrid'])(
    '%s replaces Linear Solve, after Mark Separating',
    async (name) => {
      const replace = (editor) => projection(editor).replace('solve', group(name));
      await expect(async () => compile(replace)).rejects.toThrow(/needs "separating".*Mark Separating would add it/);
      await compile((editor) => {
        replace(editor);
        projection(editor).add('mark', node('mark-separating', { system: 'assemble.system' }));
        for (const reader of ['solve', 'apply']) projection(editor).connect('mark.system', `${reader}.system`);
      });
    },
  );
});
