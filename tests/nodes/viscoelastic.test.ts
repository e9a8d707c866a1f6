import { describe, expect, test } from 'vitest';
import { deform, stressOf, waveModulusOf } from '../../nodes/materials/response.ts';
import { SINGLE } from '../../src/data/data.ts';
import { withAttributes } from '../../src/data/particles.ts';
import {
  determinant,
  diagonal,
  energies,
  gradientOf,
  identity,
  largestEntry,
  lessIdentity,
  matrix,
  plus,
  plusIdentity,
  randomRotation,
  randomSource,
  rounded,
  times,
  transposed,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { expectClose, fixture, outputsOf } from './harness.ts';
import { givenMatter, matterAt, responses } from './matter.ts';

const [MU, LAMBDA, DT, ETA] = [400, 600, 0.05, 7];
const base = node('viscoelastic-material', { mu: MU, lambda: LAMBDA });
const trace = (a) => a.reduce((sum, row, i) => sum + row[i], 0);
const squared = (a) => a.flat().reduce((sum, x) => sum + x * x, 0);
const scaled = (a, by) => plus(a, a, by - 1);
const symmetric = (a) => scaled(plus(a, transposed(a)), 0.5);
const expectRelative = (found, wanted, tolerance) =>
  expectClose(found, wanted, tolerance * largestEntry([wanted].flat()) + 1e-30);

const carried = (s, step) => times(plusIdentity(step), s, transposed(plusIdentity(step)));
const drawn = (s, step, a, to) => scaled(plus(carried(s, step), identity(s.length), a * to), 1 / (1 + a));

/** Each flow's node, and its S' by the thesis. */
const FLOWS = {
  definite: ['oldroyd-b-flow', { relaxationTime: 0.2 }, (s, step) => drawn(s, step, DT / 0.2, 1)],
  linear: [
    'oldroyd-b-flow',
    { relaxationTime: 0.2, update: 'linear' },
    (s, step) => plus(plus(s, symmetric(times(step, s)), 2), lessIdentity(s), -DT / 0.2),
  ],
  yielding: [
    'herschel-bulkley-flow',
    { yieldStrain: 0.3, consistency: 0.5, power: 0.7 },
    (s, step) => {
      const mean = trace(s) / s.length;
      const n = Math.sqrt(squared(plus(s, identity(s.length), -mean)));
      return drawn(s, step, (((2 * DT) / 3) * trace(s) * (Math.max(0, n - 0.3) / 0.5) ** (1 / 0.7)) / n, mean);
    },
  ],
};

function psi(s, j) {
  const c = (j ** 2 / determinant(s)) ** (1 / s.length);
  return (MU / 2) * (c * trace(s) - s.length) - MU * Math.log(j) + (LAMBDA / 2) * (j - 1) ** 2;
}

function expectDerivatives(found, energy, { step, change }) {
  const stressAt = (g) => gradientOf(energy, g, 1e-5);
  const answer = scaled(plus(stressAt(plus(step, change, 1e-4)), stressAt(plus(step, change, -1e-4)), -1), 5e3);
  expectRelative(found.energy, energy(step), 3e-5);
  expectRelative(found.stress, stressAt(step), 1e-4);
  expectRelative(found.answer, answer, 5e-4);
}

describe.each([2, 3])('in %iD', (dim) => {
  const noise = (random, size) => rounded(matrix(dim, () => size * random()));
  const stretched = (random, reach) => {
    const turn = randomRotation(dim, random);
    const values = Array.from({ length: dim }, () => reach ** random());
    return rounded(symmetric(lessIdentity(times(turn, diagonal(values), transposed(turn)))));
  };

  test.each(Object.keys(FLOWS))('the %s flow acts inside the energy and its derivatives', async (name) => {
    const [type, params, next] = FLOWS[name];
    const random = randomSource(dim);
    const list = Array.from({ length: 24 }, (_, row) => ({
      conformation: stretched(random, row < 8 ? 1.1 : 3),
      dilation: Math.fround(0.3 * random()),
      step: noise(random, 0.1),
      change: noise(random, 1),
    }));
    // Near rest, an energy of second order must not be the rounding of terms of first order.
    list.push({ ...list[0], conformation: stretched(random, 1.00001), dilation: 0, step: noise(random, 1e-5) });
    const nodes = { base, material: node(type, { ...params, material: 'base.material' }) };
    for (const [row, found] of (await responses(dim, nodes, list, { time: DT })).entries()) {
      const { conformation, dilation, step } = list[row];
      const s = plusIdentity(conformation);
      const energy = (g) => psi(next(s, g), (1 + dilation) * determinant(plusIdentity(g)));
      if (row < 24) expectDerivatives(found, energy, list[row]);
      else expectRelative(found.energy, energy(step), 1e-3);
      expectRelative(found.conformation, lessIdentity(next(s, step)), 1e-5);
      expectRelative(found.dilation, (1 + dilation) * determinant(plusIdentity(step)) - 1, 1e-4);
      expect(found.deformation).toBeUndefined();
    }
  });

  test.each([
    ['oldroyd-b-flow', { relaxationTime: 1e3 }],
    ['herschel-bulkley-flow', { yieldStrain: 50, power: 0.05 }],
  ])('%s stays finite and definite through extreme steps', async (type, params) => {
    const random = randomSource(5);
    const list = Array.from({ length: 256 }, (_, row) => ({
      conformation: stretched(random, 300),
      dilation: 0.9 * random(),
      step: row % 16 ? noise(random, 10 ** (1 + 2 * random())) : scaled(identity(dim), -1),
    }));
    const thrice = (recorder, { particles, material }) => {
      const dt = recorder.upload('f32', SINGLE, [DT]);
      const after = [1, 2, 3].reduce((now) => deform(recorder, now, material, now.attributes.step, dt), particles);
      const [stress, wave] = [stressOf, waveModulusOf].map((of) => of(recorder, after, material));
      return withAttributes(after, { stress, wave });
    };
    const nodes = {
      base,
      material: node(type, { ...params, material: 'base.material' }),
      given: givenMatter(dim, list),
      after: fixture(thrice, { particles: 'given.value', material: 'material.material' }),
    };
    for (const { conformation, dilation, stress, wave } of await matterAt(nodes, 'after.value')) {
      expect([conformation, stress, wave].flat(2).every(Number.isFinite)).toBe(true);
      expect(conformation).toEqual(transposed(conformation));
      const s = plusIdentity(conformation);
      const minors = s.map((_, k) => determinant(matrix(k + 1, (i, j) => s[i][j])));
      expect(Math.min(...minors, 1 + dilation)).toBeGreaterThan(0);
    }
  });

  test('branches and viscosity add, vary by particle, and mix with other materials', async () => {
    const random = randomSource(9);
    const nodes = {
      firm: node('neo-hookean', { youngs: 1040 }),
      soft: node('hencky', { youngs: 260 }),
      both: node('parallel-branches', { a: 'firm.material', b: 'soft.material' }),
      damped: node('newtonian-viscosity', { viscosity: ETA, material: 'both.material' }),
      base,
      mix: node('mix-materials', { a: 'damped.material', b: 'base.material' }),
      material: node('vary-material', { parameter: 'youngs', attribute: 'weak', material: 'mix.material' }),
    };
    const list = Array.from({ length: 12 }, (_, row) => ({
      material: row % 2,
      weak: [1, 0.25, -1][row % 3],
      deformation: noise(random, 0.2),
      deformation2: noise(random, 0.2),
      conformation: stretched(random, 2),
      step: noise(random, 0.1),
      change: noise(random, 1),
    }));
    for (const [row, found] of (await responses(dim, nodes, list, { time: DT, alsoInKernel: true })).entries()) {
      const { material, weak, deformation, deformation2, conformation, step } = list[row];
      const trial = (g, h) => times(plusIdentity(g), plusIdentity(h));
      const branched = (g) =>
        Math.max(weak, 0) * energies['neo-hookean'](trial(g, deformation), MU, LAMBDA) +
        Math.max(weak, 0) * energies.hencky(trial(g, deformation2), MU / 4, LAMBDA / 4) +
        (ETA * determinant(plusIdentity(deformation)) * squared(symmetric(g))) / DT;
      const foam = (g) => psi(carried(plusIdentity(conformation), g), determinant(plusIdentity(g)));
      expectDerivatives(found, material ? foam : branched, list[row]);
      expectRelative([found.ownEnergy, found.ownStress].flat(2), [found.energy, found.stress].flat(2), 1e-5);
      expectClose(found.deformation2, material ? deformation2 : lessIdentity(trial(step, deformation2)), 1e-6);
      expectClose(found.strainRate, scaled(symmetric(step), material ? 0 : 1 / DT), 1e-5);
    }
  });
});

describe('refusals', () => {
  const seeded = (material) => ({
    base,
    jelly: node('neo-hookean'),
    mix: node('mix-materials', { a: 'base.material', b: 'jelly.material' }),
    material,
    given: givenMatter(2, [{ dilation: 0 }]),
    stress: node('stress', { particles: 'given.value', material: 'material.material' }),
  });

  test.each([
    ['oldroyd-b-flow', { material: 'jelly.material' }, /only to a Viscoelastic Material/],
    ['oldroyd-b-flow', { material: 'base.material', relaxationTime: 0 }, /relaxationTime/],
    ['herschel-bulkley-flow', { material: 'base.material', power: 0 }, /power/],
    ['newtonian-viscosity', { material: 'base.material', viscosity: -1 }, /viscosity/],
    ['clamp-plasticity', { material: 'base.material' }, /only to solids/],
    ['parallel-branches', { a: 'jelly.material', b: 'mix.material' }, /input "b" is a mix/],
    ['vary-material', { material: 'base.material', parameter: 'lamda' }, /Did you mean "lambda"/],
    ['vary-material', { material: 'jelly.material', attribute: 'weak' }, /varies by "weak", which the particles lack/],
  ])('%s with %j', async (type, given, message) => {
    await expect(async () => outputsOf(seeded(node(type, given)), 'stress.particles')).rejects.toThrow(message);
  });
});
