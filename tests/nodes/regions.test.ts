import { describe, expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { listByRegion, sumPieces } from '../../nodes/regions/lists.ts';
import { lattice, rows, SINGLE } from '../../src/data/data.ts';
import { flaggedSites } from '../../src/eval/record/blocks.ts';
import { liveCounts } from '../../src/eval/run/live-rows.ts';
import { graphOf, node } from '../support/graphs.ts';
import { evaluate, start } from '../support/running.ts';
import { domainOf, expectClose, givenField, outputsOf, sitesOf, sum } from './harness.ts';

const noise = (site) =>
  Math.abs(Math.sin(site.reduce((mixed, index) => 12.9898 * mixed + 78.233 * index, 1)) * 43758.5) % 1;

function flood(sites, isIn) {
  const labels = new Map();
  let count = 0;
  for (const seed of sites.filter(isIn)) {
    if (labels.has(String(seed))) continue;
    count++;
    for (const queue = [seed]; queue.length; ) {
      const site = queue.pop();
      if (labels.has(String(site)) || !isIn(site)) continue;
      labels.set(String(site), count);
      for (const axis of site.keys()) queue.push(site.with(axis, site[axis] - 1), site.with(axis, site[axis] + 1));
    }
  }
  return sites.map((site) => labels.get(String(site)) ?? 0);
}

describe.each([
  [2, 64, 0.5],
  [3, 18, 0.28],
])('in %iD', (dim, size, share) => {
  const sites = sitesOf(Array(dim).fill(size));
  const inDomain = (site) => site.every((index) => index >= 0 && index < size);

  test('Label Regions agrees with a flood fill, on hundreds of regions', async () => {
    const isIn = (site) => inDomain(site) && noise(site) < share;
    const nodes = {
      domain: domainOf(dim, size),
      mask: givenField('CellField', (site) => Number(isIn(site))),
      label: node('label-regions', { mask: 'mask.value' }),
    };
    const [labels, count] = await outputsOf(nodes, 'label.labels', 'label.count');
    const expected = flood(sites, isIn);
    expect(count).toBeGreaterThan(200);
    expect([count, Math.max(...labels)]).toEqual([Math.max(...expected), count]);
    expect(new Set(labels.map((label, cell) => `${label} ${expected[cell]}`)).size).toBe(count + 1);
  });

  test('the interior keeps both bands, and tiles cut it', async () => {
    const isWet = (site) => Math.hypot(...site.map((index) => index - 3)) < 0.8 * size;
    const nodes = {
      domain: domainOf(dim, size),
      liquid: givenField('LevelSet', (site) => (isWet(site) ? -1 : 1)),
      open: node('solid-fractions', { domain: 'domain.domain' }),
      deep: node('interior-mask', { liquid: 'liquid.value', open: 'open.open', surfaceBand: 2, solidBand: 1 }),
      tiles: node('tile-mask', { mask: 'deep.mask', tile: 5, padding: 2, offset: -1 }),
    };
    const [deep, tiles] = await outputsOf(nodes, 'deep.mask', 'tiles.mask');
    const around = sitesOf(Array(dim).fill(5));
    const isDeep = (site) =>
      site.every((index) => index >= 2 && index < size - 2) &&
      around.every((offset) => isWet(site.map((index, axis) => index + offset[axis] - 2)));
    expect(sum(tiles)).toBeGreaterThan(50);
    expect(deep).toEqual(sites.map((site) => Number(isDeep(site))));
    expect(tiles).toEqual(sites.map((site) => Number(isDeep(site) && site.every((index) => (index + 1) % 5 >= 2))));
  });

  test('listed sites store only themselves, and read zero elsewhere', async () => {
    const isIn = (site) => inDomain(site) && noise(site) < share;
    const { count, beside } = await evaluate((recorder) => {
      const all = lattice(dim, [size, size, size]);
      const flags = recorder.upload('u32', all, sites.map(isIn).map(Number));
      const over = flaggedSites(recorder, flags, recorder.growingRows('sites', 16, dim));
      const x = recorder.compute('f32', 'f32(index.y + 1)', {}, over);
      const source = `fn main(site: vec${dim}i) {
        let rows = args::x_rows_beside(site, args::x_row(site), 0);
        args::set_sum(args::x_of(rows.x) + args::x_of(rows.y) + args::x_in(args::x_window(site), vec${dim}i(1)));
      }`;
      const beside = recorder.kernel({ module: { source }, over: all, args: { x }, write: { sum: 'f32' } }).sum;
      return { count: over.count, beside };
    });
    const x = (site) => (isIn(site) ? site[1] + 1 : 0);
    const neighbours = (site) => [site.with(0, site[0] - 1), site.with(0, site[0] + 1), site.map((index) => index + 1)];
    expect(count).toEqual([sites.filter(isIn).length]);
    expect(beside).toEqual(sites.map((site) => sum(neighbours(site).map(x))));
  });
});

test('sums by region take every item once, and have the same bits at any capacity', async () => {
  const [count, regionCount] = [5000, 300];
  const regionOf = (item) => (item % 3 ? Math.floor(regionCount * noise([item]) ** 2) : 7);
  const items = [...Array(count).keys()];
  const sumsAt = async (capacity) => {
    const { sums } = await evaluate((recorder) => {
      const table = (live, room) => ({ rows: rows(room, 2), count: recorder.upload('u32', SINGLE, [live]) });
      const all = table(count, 20 * capacity);
      const columns = { region: items.map(regionOf), item: items };
      const [region, item] = Object.values(columns).map((values) =>
        recorder.upload(
          'u32',
          all.rows,
          Array.from({ length: all.rows.capacity }, (_, row) => values[row] ?? 1),
        ),
      );
      const lists = listByRegion(recorder, table(regionCount, capacity), all, { region, item });
      const source = `fn main(piece: u32) {
        var sum = 0.0;
        for (var k = args::list::first(); k < args::list::end(); k++) { sum += sqrt(f32(args::list::item(k))); }
        args::set_sum(sum);
      }`;
      const kernel = { module: { source }, over: lists.pieces, args: { list: lists.code }, write: { sum: 'f32' } };
      return { sums: sumPieces(recorder, lists, recorder.kernel(kernel).sum) };
    });
    return sums.slice(0, regionCount);
  };
  const sums = await sumsAt(300);
  for (const [region, found] of sums.entries()) {
    const exact = sum(items.filter((item) => regionOf(item) === region).map(Math.sqrt));
    expect(Math.abs(found - exact)).toBeLessThanOrEqual(1e-6 * exact);
  }
  expect(await sumsAt(5000)).toEqual(sums);
});

describe.each([2, 3])('a fit in %iD', (dim) => {
  const size = 12;
  const sites = sitesOf(Array(dim).fill(size + 1));
  // A box with a hole, a slab two cells thick, and a box that meets the first along an edge.
  const within = (site, low, high) =>
    site.every((index, axis) => index >= (low[axis] ?? 1) && index < (high[axis] ?? 6));
  const boxes = [
    (site) => within(site, [1, 1], [6, 7]) && !within(site, [3, 3, 3], [4, 4, 4]),
    (site) => within(site, [6, 7], [9, 10]),
  ];
  const isIn = (site) => boxes.some((box) => box(site)) || within(site, [10, 0], [12, 12]);
  const quadratic = ([x, y, z = 0]) =>
    [1 + x * x + y * z - y, 2 - 2 * x * y + 3 * x * x + (dim - 2) * y, x * y - z].slice(0, dim);
  const onFaces = (field) => (site) =>
    site.map((_, axis) => field(site.map((index, other) => (index + (other === axis ? 0 : 0.5)) / size))[axis]);
  const fit = (field, basis = {}) =>
    outputsOf(
      {
        domain: domainOf(dim, size),
        mask: givenField('CellField', (site) => Number(isIn(site))),
        label: node('label-regions', { mask: 'mask.value' }),
        basis: node('region-basis', { regions: 'label.regions', ...basis }),
        given: givenField('FaceField', field),
        fit: node('fit-polynomial', { velocity: 'given.value', basis: 'basis.basis' }),
      },
      'fit.velocity',
      'basis.count',
      'fit.residual',
    );

  test('returns a quadratic field, which an affine basis cannot', async () => {
    const [fitted, count] = await fit(onFaces(quadratic));
    expectClose(fitted, sites.map(onFaces(quadratic)), 1e-5);
    const [, affineCount, residual] = await fit(onFaces(quadratic), { degree: 1 });
    expect([count, affineCount]).toEqual([2, 3]);
    expect(residual).toBeGreaterThan(1e-3);
  });

  test('of noise keeps momentum, and has no divergence in a region', async () => {
    const rough = (site) => site.map((_, axis) => noise([axis, ...site]));
    const [fitted] = await fit(rough);
    const at = (site) => fitted[site.reduceRight((row, index) => row * (size + 1) + index, 0)];
    const divergence = (cell) => sum(cell.map((index, axis) => at(cell.with(axis, index + 1))[axis] - at(cell)[axis]));
    const cells = sites.filter((site) => boxes.some((box) => box(site)));
    expectClose(
      cells.map(divergence),
      cells.map(() => 0),
      1e-5,
    );
    const momentum = (field) => sites[0].map((_, axis) => sum(sites.map((site) => field(site)[axis])));
    expectClose(momentum(at), momentum(rough), 1e-3);
  });
});

test('a RegionBasis wire lists a row for each region, and none of its spare ones', async () => {
  const graph = graphOf({
    domain: node('domain', { dim: 2, resolution: 12 }),
    all: node('constant-field', { domain: 'domain.domain', value: 1, unit: '1' }),
    tiles: node('tile-mask', { mask: 'all.field', tile: 6 }),
    label: node('label-regions', { mask: 'tiles.mask' }),
    basis: node('region-basis', { regions: 'label.regions' }),
  });
  const reading = await (await start(graph, { library, watch: ['basis.basis'] })).read('basis.basis');
  const counts = liveCounts(reading.value);
  for (const name of ['centres', 'kept']) expect(reading.single(counts.get(reading.value[name]))[0]).toBe(4);
});
