import { describe, expect, test } from 'vitest';
import {
  determinant,
  diagonal,
  lessIdentity,
  plusIdentity,
  randomRotation,
  randomSource,
  rounded,
  times,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { expectClose, mean, norm, sum } from './harness.ts';
import { givenMatter, matterAt } from './matter.ts';

const libraryGroup = (group, values = {}) => node('group', values, { group, version: 1 });
const mapping = (particles) => node('return-mapping', { particles, material: 'material.material' });

/** The sand's return map over logarithmic strains, in doubles, for Poisson's ratio 0.3. */
function returnToCone(trial, loosening, degrees) {
  const dim = trial.length;
  const sine = Math.sin((degrees * Math.PI) / 180);
  const alpha = (Math.sqrt(2 / 3) * 2 * sine) / (3 - sine);
  let strain = trial.map((value) => value + loosening / dim);
  const deviator = strain.map((value) => value - mean(strain));
  const excess = norm(deviator) + ((dim * 1.5 + 2) / 2) * sum(strain) * alpha;
  const outcome = sum(strain) > 0 ? 'tip' : excess > 0 ? 'cone' : 'inside';
  if (outcome === 'tip') strain = strain.map(() => 0);
  if (outcome === 'cone') strain = strain.map((value, i) => value - (excess * deviator[i]) / norm(deviator));
  return { strain, outcome, loosening: loosening + sum(trial) - sum(strain) };
}

describe.each([2, 3])('in %iD', (dim) => {
  const mapped = (nodes, list) =>
    matterAt({ ...nodes, given: givenMatter(dim, list), mapped: mapping('given.value') }, 'mapped.particles');
  const trials = (seed, size) => {
    const random = randomSource(seed);
    return Array.from({ length: 200 }, () => {
      const [u, v] = [randomRotation(dim, random), randomRotation(dim, random)];
      const build = (values) => lessIdentity(times(u, diagonal(values), v));
      return { build, strain: Array.from({ length: dim }, () => size * random()), extra: size * random() };
    });
  };

  test('snow clamps its stretches, and keeps the whole change of volume', async () => {
    const cases = trials(1, 0.05);
    const list = cases.map(({ build, strain, extra }) => ({
      deformation: build(strain.map(Math.exp)),
      plasticDilation: extra,
    }));
    for (const [row, found] of (await mapped({ material: libraryGroup('snow') }, list)).entries()) {
      const { build, strain, extra } = cases[row];
      expectClose(found.deformation, build(strain.map((x) => Math.max(0.975, Math.min(1.0075, Math.exp(x))))), 2e-6);
      const volume = (1 + found.plasticDilation) * determinant(plusIdentity(found.deformation));
      expectClose(volume, (1 + extra) * Math.exp(sum(strain)), 2e-6);
    }
  });

  test('isochoric clamping keeps the volume and bounds the shear, however extreme the trial', async () => {
    const cases = [...trials(3, 0.3), ...trials(4, 2)];
    const stretches = cases.map(({ strain }, row) => strain.map((x, i) => Math.exp(x) * (row % 7 || i ? 1 : -1)));
    const nodes = {
      elastic: node('fixed-corotated'),
      material: node('clamp-plasticity', { material: 'elastic.material', low: 0.8, high: 1.1, isochoric: true }),
    };
    const list = cases.map(({ build }, row) => ({ deformation: build(stretches[row]) }));
    for (const [row, found] of (await mapped(nodes, list)).entries()) {
      const [before, after] = [list[row], found].map(({ deformation }) => plusIdentity(deformation));
      const volume = Math.max(determinant(before), 0.001);
      expect(found.plasticDilation).toBeUndefined();
      expectClose(determinant(after) / volume, 1, 1e-3);
      expect(norm(after.flat()) / Math.sqrt(dim) / volume ** (1 / dim)).toBeLessThan(1.04);
    }
  });

  test.each([
    { frictionAngle: 30, volumeCorrection: true },
    { frictionAngle: 12, volumeCorrection: false },
  ])('sand returns to its cone: %o', async (params) => {
    const cases = trials(2, 0.1);
    const list = cases.map(({ build, strain, extra }) => ({
      deformation: build(strain.map(Math.exp)),
      ...(params.volumeCorrection && { loosening: Math.max(0, extra) }),
    }));
    const outcomes = new Set();
    for (const [row, found] of (await mapped({ material: libraryGroup('sand', params) }, list)).entries()) {
      const exact = returnToCone(cases[row].strain, list[row].loosening ?? 0, params.frictionAngle);
      outcomes.add(exact.outcome);
      expectClose(found.deformation, cases[row].build(exact.strain.map(Math.exp)), 3e-6);
      if (params.volumeCorrection) expectClose(found.loosening, exact.loosening, 3e-6);
      else expect(found.loosening).toBeUndefined();
    }
    expect(outcomes.size).toBe(3);
  });

  test.each(['snow', 'sand'])('%s within its limit keeps every bit, and recovers from inversion', async (name) => {
    const list = trials(3, 1e-4).map(({ build, strain }) => ({
      deformation: rounded(build(strain.map((x) => 0.995 + x))),
    }));
    const crushed = [-0.5, 0].map((least) => ({ deformation: lessIdentity(diagonal([1, 1, least].slice(-dim))) }));
    const found = await mapped({ material: libraryGroup(name) }, [...list, ...crushed]);
    for (const [row, { deformation }] of list.entries()) {
      expect(found[row].deformation).toEqual(deformation);
      expect(Math.abs(found[row].plasticDilation ?? found[row].loosening)).toBe(0);
    }
    for (const { deformation, plasticDilation = 0 } of found.slice(list.length)) {
      expect(determinant(plusIdentity(deformation))).toBeGreaterThan(0);
      expect(plasticDilation).toBeGreaterThan(-1);
    }
  });

  test("in a mix, each flow rule touches only its own model's particles", async () => {
    const stretched = (by) => rounded(diagonal(Array(dim).fill(by)));
    const nodes = {
      snow: libraryGroup('snow'),
      water: node('water'),
      sand: libraryGroup('sand'),
      jelly: node('neo-hookean'),
      material: node('mix-materials', {
        a: 'snow.material',
        b: 'water.material',
        c: 'sand.material',
        d: 'jelly.material',
      }),
    };
    const found = await mapped(
      nodes,
      [0, 1, 2, 3].map((material) => ({ material, deformation: stretched(0.1) })),
    );
    const column = (name) => found.map((particle) => particle[name]);
    expectClose(column('deformation'), [0.0075, 0.1, 0, 0.1].map(stretched), 1e-6);
    expectClose(column('plasticDilation'), [(1.1 / 1.0075) ** dim - 1, 0, 0, 0], 1e-6);
    expectClose(column('loosening'), [0, 0, dim * Math.log(1.1), 0], 1e-6);
  });
});
