import { describe, expect, test } from 'vitest';
import { diagonalOf, gradientOf, transposedOf } from '../../nodes/ghost/operator.ts';
import { vectorType } from '../../src/data/data.ts';
import { randomSource } from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { domainOf, dot, expectClose, fixture, givenParticles, outputsOf, sitesOf, sum } from './harness.ts';
import { responses } from './matter.ts';

const [CELLS, MU, LAMBDA] = [6, 3000, 8000];

test.each([
  ['a law by Lamé', { whole: node('hencky-lame', { mu: MU, lambda: LAMBDA }) }, LAMBDA],
  ['a viscoelastic law', { whole: node('viscoelastic-material', { mu: MU, lambda: LAMBDA }) }, LAMBDA],
  ['a law with no λ of its own', { whole: node('split-corotated', { mu: MU, lambda: LAMBDA }) }, LAMBDA - MU],
])('Ghost Split takes its share of λ from %s, and leaves μ', async (_, nodes, lambda) => {
  const material = node('ghost-split', { share: 0.25 }, { inputs: { material: 'whole.material' } });
  const [{ moduli }] = await responses(2, { ...nodes, material }, [{ volume: 1 }]);
  expectClose(moduli, [MU, 0.75 * lambda], 0.1);
});

const spline = (r) => (Math.abs(r) < 0.5 ? 0.75 - r * r : Math.max(1.5 - Math.abs(r), 0) ** 2 / 2);
const slope = (r) => (spline(r + 1e-6) - spline(r - 1e-6)) / 2e-6;
const productOf = (factors) => factors.reduce((a, b) => a * b);

describe.each([
  [2, 'constant'],
  [2, 'linear'],
  [3, 'constant'],
  ...(process.env.SLUICE_THOROUGH ? [[3, 'linear']] : []),
])('in %iD, with a %s pressure', (dim, layout) => {
  test('the ghost on the grid, its operator and its new strain are the sums over particles', async () => {
    const random = randomSource(5);
    const some = (make) => Array.from({ length: 40 }, make);
    const position = some(() => Array.from({ length: dim }, () => 0.25 + 0.4 * Math.abs(random())));
    const [volume, strain] = [some(() => 1 + Math.abs(random())), some(() => 0.1 * random())];
    const pressureAt = (site) => 100 * (1 + site[0] - 2 * site[1]);
    const velocityAt = (site) => site.map((at) => at * site[0]);
    const dense = (recorder, set, values) =>
      recorder.kernel({
        module: { source: `fn main(site: vec${dim}i) { args::set_result(args::values(site)); }` },
        over: set,
        args: { values },
        write: { result: values.type },
      }).result;
    const fields = (pick) =>
      fixture(
        (recorder, { grid }) => {
          const { nodes } = grid.weights.domain;
          const over = grid.columns.set;
          const pressure = recorder.compute('f32', '100.0 * f32(1 + index.x - 2 * index.y)', {}, over);
          const velocity = recorder.compute(vectorType(dim), `vec${dim}f(index * index.x)`, {}, nodes);
          const all = {
            ...grid,
            given: pressure,
            push: gradientOf(recorder, grid, pressure),
            rate: transposedOf(recorder, grid, velocity),
            diagonal: diagonalOf(recorder, grid, recorder.compute('f32', '2.0', {}, nodes)),
          };
          return { kind: 'NodeField', domain: grid.sites, values: dense(recorder, nodes, all[pick]) };
        },
        { grid: 'toGrid.grid' },
      );
    const names = ['pressure', 'compliance', 'push', 'rate', 'diagonal'];
    const nodes = {
      domain: domainOf(dim, CELLS),
      weights: node('spline-weights', { spline: 'quadratic', grid: 'nodes' }, { inputs: { domain: 'domain.domain' } }),
      whole: node('hencky-lame', { mu: MU, lambda: 2 * LAMBDA }),
      split: node('ghost-split', {}, { inputs: { material: 'whole.material' } }),
      solid: givenParticles({ position, volume, ghostDilation: strain }),
      toGrid: node(
        'ghost-pressure-to-grid',
        { layout },
        { inputs: { particles: 'solid.value', ghost: 'split.ghost', weights: 'weights.weights' } },
      ),
      ...Object.fromEntries([...names, 'given'].map((name) => [name, fields(name)])),
      update: node(
        'ghost-strain-update',
        {},
        { inputs: { particles: 'solid.value', grid: 'toGrid.grid', pressure: 'given.value' } },
      ),
    };
    const [after, pressure, compliance, push, rate, diagonal] = await outputsOf(
      nodes,
      'update.particles',
      ...names.map((name) => `${name}.value`),
    );

    const sites = sitesOf(Array(dim).fill(CELLS + 1));
    const offsets = (p, site) => position[p].map((x, axis) => x * CELLS - site[axis]);
    const kernel = layout === 'linear' ? (r) => Math.max(1 - Math.abs(r + 0.5), 0) : (r) => Number(Math.abs(r) < 0.5);
    const share = sites.map((site) => position.map((_, p) => productOf(offsets(p, site).map(kernel))));
    const over = (j, term) => sum(share[j].map((r, p) => r && r * volume[p] * term(p)));
    const gradient = (p, i, axis) =>
      CELLS * productOf(offsets(p, sites[i]).map((r, a) => (a === axis ? slope : spline)(r)));
    const g = sites.map((_, j) => sites.flatMap((site, i) => site.map((_, a) => -over(j, (p) => gradient(p, i, a)))));
    const meanPressure = (j) => over(j, (p) => -(1 + strain[p]) * LAMBDA * strain[p]) / over(j, (p) => 1 + strain[p]);
    const close = (found, wanted) => expectClose(found, wanted, 2e-5 * Math.max(...wanted.map(Math.abs)));
    close(
      pressure,
      sites.map((_, j) => meanPressure(j) || 0),
    );
    close(
      compliance,
      sites.map((_, j) => over(j, () => 1 / LAMBDA)),
    );
    close(
      push,
      g[0].map((_, entry) => sum(sites.map((site, j) => g[j][entry] * pressureAt(site)))),
    );
    close(
      rate,
      g.map((column) => dot(column, sites.flatMap(velocityAt))),
    );
    close(
      diagonal,
      g.map((column) => 2 * dot(column, column)),
    );
    close(
      after.map(({ ghostDilation }) => ghostDilation),
      position.map((_, p) => -sum(sites.map((site, j) => share[j][p] * pressureAt(site))) / LAMBDA),
    );
    expect(Math.max(...pressure)).toBeGreaterThan(0);
  });
});
