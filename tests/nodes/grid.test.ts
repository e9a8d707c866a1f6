import { describe, expect, test } from 'vitest';
import { node } from '../support/graphs.ts';
import { domainOf, dot, expectClose, givenField, mean, minus, norm, outputsOf, sitesOf, sum } from './harness.ts';

const centreOf = (cell, resolution) => cell.map((k) => (k + 0.5) / resolution);

describe.each([2, 3])('grids in %iD', (dim) => {
  const cube = (side) => Array(dim).fill(side);

  async function openShares(shape, resolution, solids = 'cut-cell') {
    const nodes = {
      domain: domainOf(dim, resolution),
      shape,
      collider: node('collider', { shape: 'shape.shape' }),
      fractions: node('solid-fractions', { domain: 'domain.domain', collider: 'collider.collider', solids }),
    };
    return (await outputsOf(nodes, 'fractions.open'))[0];
  }

  test('Solid Fractions is exact for a plane, closes walls, and beats voxels', async () => {
    const [point, normal] = [
      [0.5, 0.43, 0.5],
      [0.4, 1, -0.3],
    ];
    // A face's area above a plane, from the inclusion-exclusion formula for a box.
    const exactShare = (site, axis) => {
      if (site[axis] === 0 || site.includes(8)) return 0;
      const height = dot(
        minus(
          site,
          point.map((x) => 8 * x),
        ),
        normal,
      );
      const [a, b] = normal.slice(0, dim).filter((_, other) => other !== axis);
      const ramp = (x) => Math.max(0, height + x) ** (dim - 1);
      const share = dim === 2 ? (ramp(a) - ramp(0)) / a : (ramp(a + b) - ramp(a) - ramp(b) + ramp(0)) / (2 * a * b);
      return share < 0.01 ? 0 : share;
    };
    const exact = sitesOf(cube(9)).map((site) => site.map((_, axis) => exactShare(site, axis)));
    const plane = node('half-space', { point, normal });
    expectClose(await openShares(plane, 8), exact, 1e-4);
    const voxels = (await openShares(plane, 8, 'voxel')).flat();
    expect(new Set(voxels)).toEqual(new Set([0, 1]));
    expect(Math.max(...minus(voxels, exact.flat()).map(Math.abs))).toBeGreaterThan(0.3);
  });

  test('Solid Fractions blocks the cross-section of a ball', async () => {
    const open = await openShares(node('sphere', { centre: [0.5, 0.47, 0.52], radius: 0.33 }), 16);
    const blocked = sitesOf(cube(17)).map((site, i) => (site[0] === 8 && !site.includes(16) ? 1 - open[i][0] : 0));
    expectClose(sum(blocked) / 16 ** (dim - 1) / (dim === 2 ? 0.66 : Math.PI * 0.33 ** 2), 1, 0.015);
  });

  test.each(['FaceField', 'CellField'])('Extrapolate carries a %s so many layers and no further', async (kind) => {
    const isFaces = kind === 'FaceField';
    const known = (site) => (isFaces ? site.map((_, axis) => site[0] + 10 * axis) : site[0]);
    const unknown = isFaces ? cube(-7) : -7;
    const field = givenField(
      kind,
      (site) => (site[1] < 2 ? known(site) : unknown),
      (site) => (site[1] < 2 ? (isFaces ? 2 ** dim - 1 : 1) : 0),
    );
    const it = node('extrapolate', { field: 'field.value', layers: 3 });
    const [values] = await outputsOf({ domain: domainOf(dim, 8), field, it }, 'it.field');
    const sites = sitesOf(cube(isFaces ? 9 : 8));
    const inside = (list) => list.filter((_, i) => !sites[i].includes(8));
    expect(inside(values)).toEqual(inside(sites.map((site) => (site[1] < 5 ? known(site) : unknown))));
  });

  test('Redistance restores the distance to a ball, keeps each sign and clamps at its band', async () => {
    const distance = (cell) => 20 * norm(minus(centreOf(cell, 20), [0.5, 0.48, 0.53])) - 6.3;
    const field = givenField('LevelSet', (cell) => distance(cell) * (1 + cell[0] / 10));
    const it = node('redistance', { levelSet: 'field.value', band: 4 });
    const [values] = await outputsOf({ domain: domainOf(dim, 20), field, it }, 'it.levelSet');
    const exact = sitesOf(cube(20)).map((cell) => Math.max(-4, Math.min(4, distance(cell))));
    const inCells = values.map((value) => 20 * value);
    expect(inCells.map(Math.sign)).toEqual(exact.map(Math.sign));
    const near = (list) => list.filter((_, i) => Math.abs(exact[i]) < 2);
    expectClose(near(inCells), near(exact), 0.4);
    expect(mean(near(minus(inCells, exact)).map(Math.abs))).toBeLessThan(0.1);
    expectClose(Math.max(...inCells.map(Math.abs)), 4, 1e-5);
  });

  test.each([
    ['averaged', 0, 0.1],
    ['spheres', 0.5, 0.25],
  ])('the %s level set of a flat pool lies %f cells above it, up to the walls', async (form, above, tolerance) => {
    for (const depth of [5, 5.5]) {
      const nodes = {
        domain: domainOf(dim, 12),
        pool: node('half-space', { point: [0, depth / 12, 0] }),
        seed: node('seed-particles', { domain: 'domain.domain', shape: 'pool.shape' }),
        it: node('particle-level-set', { particles: 'seed.particles', domain: 'domain.domain', form }),
        distance: node('redistance', { levelSet: 'it.levelSet' }),
        measure: node('measure-volume', { levelSet: 'distance.levelSet' }),
      };
      const [phi, volume] = await outputsOf(nodes, 'it.levelSet', 'measure.volume');
      const crossings = sitesOf(cube(12)).flatMap(([, y], i) =>
        y < 11 && phi[i] < 0 !== phi[i + 12] < 0 ? [y + 0.5 + phi[i] / (phi[i] - phi[i + 12])] : [],
      );
      expectClose(crossings, Array(12 ** (dim - 1)).fill(depth + above), tolerance + 0.15);
      expectClose(mean(crossings), depth + above, tolerance);
      expectClose(12 * volume, mean(crossings), 0.05);
    }
  });

  test('Linear Flow and Add Force give each face its own component', async () => {
    const gradients = [
      [1, 2, 3],
      [-4, 5, 6],
      [7, -8, 9],
    ];
    const [xGradient, yGradient, zGradient] = gradients;
    const nodes = {
      domain: domainOf(dim, 4),
      flow: node('linear-flow', {
        domain: 'domain.domain',
        mean: [1, 2, 3],
        centre: [0.5, 0.5, 0.5],
        xGradient,
        yGradient,
        zGradient,
      }),
      dt: node('math', { a: 0.5, unit: 's' }),
      it: node('add-force', { velocity: 'flow.velocity', dt: 'dt.number', acceleration: [2, 4, 6] }),
    };
    const offset = (site, axis) => site.map((k, other) => (k + (other === axis ? 0 : 0.5)) / 4 - 0.5);
    const exact = sitesOf(cube(5)).map((site) =>
      site.map((_, axis) => 2 * (axis + 1) + dot(offset(site, axis), gradients[axis])),
    );
    expectClose(await outputsOf(nodes, 'it.velocity'), exact, 1e-5);
  });
});
