import { expect, test } from 'vitest';
import { node } from '../support/graphs.ts';
import { domainOf, expectClose, outputsOf, sitesOf } from './harness.ts';

const SIDE = 8;
const sites = sitesOf([SIDE + 1, SIDE + 1]);

/** What a node makes of a wind that is given by WGSL, in a step of 0.1 s. */
async function stepped(type, code) {
  const [before, after] = await outputsOf(
    {
      domain: domainOf(2, SIDE),
      still: { type: 'linear-flow', params: { grid: 'nodes' }, inputs: { domain: 'domain.domain' } },
      wind: { type: 'wgsl', params: { over: 'grid', code }, inputs: { field: 'still.velocity' } },
      dt: node('math', { formula: '0.1', unit: 's' }),
      step: node(type, { velocity: 'wind.field', dt: 'dt.number' }),
    },
    'wind.field',
    'step.velocity',
  );
  return sites.map((site, at) => ({ site, change: after[at].map((value, axis) => value - before[at][axis]) }));
}

test('Advect Wind carries a shear downstream', async () => {
  const nodes = (await stepped('advect-wind', 'value = Vec(1.0, position.x);')).filter(({ site }) => site[0] > 0);
  expectClose(
    nodes.map(({ change }) => change),
    nodes.map(() => [0, -0.1]),
    1e-6,
  );
});

test('Vorticity Confinement pushes across the gradient of the vorticity, by k dx ω', async () => {
  // ω = 2 x grows along x, so the push is along -y.
  const nodes = await stepped('vorticity-confinement', 'value = Vec(0.0, position.x * position.x);');
  const inner = nodes.filter(({ site: [i] }) => i > 0 && i < SIDE);
  expectClose(
    inner.map(({ change }) => change),
    inner.map(({ site: [i] }) => [0, (-0.1 * 2 * 2 * i) / SIDE ** 2]),
    1e-6,
  );
});

test.each([0.0123, 1 / 24, 0.7])(
  'the parts of a step of %f s sum to it exactly, under a changing limit',
  async (dt) => {
    const [total, passes, longest] = await outputsOf(
      {
        whole: node('math', { formula: 'a', a: dt, unit: 's' }),
        loop: node('repeat', { maxPasses: 1000, left: 'whole.number', total: 0, longest: 0 }),
        limit: node('math', { formula: 'a / (40 + 30 * (b % 3))', a: dt, b: 'loop.pass', unit: 's' }),
        split: node('split-step', { dt: 'whole.number', left: 'loop.left', pass: 'loop.pass', limit: 'limit.number' }),
        sum: node('math', { formula: 'a + b', a: 'loop.total', b: 'split.dt' }),
        most: node('math', { formula: 'max(a, b / c)', a: 'loop.longest', b: 'split.dt', c: 'limit.number' }),
        end: node(
          'repeat-end',
          { left: 'split.left', total: 'sum.number', longest: 'most.number', until: 'split.done' },
          { zone: 'loop' },
        ),
      },
      'end.total',
      'end.passes',
      'end.longest',
    );
    expect(total).toBe(Math.fround(dt));
    expect([passes > 40, passes < 100, longest < 1.002]).toEqual([true, true, true]);
  },
);
