import { describe, expect, test } from 'vitest';
import {
  diagonal,
  energies,
  gradientOf,
  largestEntry,
  lessIdentity,
  matrix,
  plus,
  plusIdentity,
  randomRotation,
  randomSource,
  rounded,
  singularValues,
  times,
  transposed,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { expectClose, fixture } from './harness.ts';
import { responses } from './matter.ts';

const [MU, LAMBDA] = [400, 600];
const ELASTIC = { youngs: 1040, poisson: 0.3 };

const expectRelative = (found, wanted, tolerance) =>
  expectClose(found, wanted, tolerance * largestEntry([wanted].flat()) + 1e-30);

describe.each([2, 3])('in %iD', (dim) => {
  const zero = matrix(dim, () => 0);
  const noise = (random, size) => rounded(matrix(dim, () => size * random()));
  const turned = (random, values) =>
    rounded(
      lessIdentity(times(randomRotation(dim, random), diagonal(values.slice(-dim)), randomRotation(dim, random))),
    );

  describe.each(Object.keys(energies))('%s', (law) => {
    const nodes = { material: node(law, ELASTIC) };
    const psi = (f) => energies[law](f, MU, LAMBDA);
    const states = (random) =>
      [
        [1.2, 1.2, 1.2],
        [0.8, 1.3, 1.3],
        [1.4, 0.7, 0.7],
        ...[1e-6, 1e-4, 2e-3, 4e-3, 1e-2].map((gap) => [1.5, 0.9 + gap, 0.9]),
        [4, 2, 0.3],
        [0.3, 0.2, 0.1],
        ...(law === 'fixed-corotated' ? [[1.1, 1.3, -0.5]] : []),
        ...Array.from({ length: 8 }, () => [0, 0, 0].map(() => 1 + 0.5 * random())),
      ].map((values) => turned(random, values));

    test.each([false, true])('has the derivatives of its energy (with a step: %s)', async (stepped) => {
      const random = randomSource(dim);
      const list = [...states(random), ...states(random)].map((deformation, row) => ({
        deformation,
        change: noise(random, 1),
        // A zero step leaves repeated values repeated.
        ...(stepped && { step: noise(random, row % 2 ? 0.1 : 0) }),
      }));
      for (const [row, found] of (await responses(dim, nodes, list)).entries()) {
        const { deformation, change, step = zero } = list[row];
        const trial = (g) => times(plusIdentity(g), plusIdentity(deformation));
        const stressAt = (g) => gradientOf((at) => psi(trial(at)), g, 1e-5);
        const answer = plus(
          zero,
          plus(stressAt(plus(step, change, 1e-4)), stressAt(plus(step, change, -1e-4)), -1),
          5e3,
        );
        expectRelative(found.energy, psi(trial(step)), 2e-5);
        expectRelative(found.stress, stressAt(step), 5e-5);
        expectRelative(found.answer, answer, 5e-4);
        expectClose(found.deformation, lessIdentity(trial(step)), 1e-6);
      }
    });

    test.each([false, true])('is linear elasticity at a strain of 1e-5 (with a step: %s)', async (stepped) => {
      const random = randomSource(7);
      const hooke = (h) =>
        plus(
          diagonal(Array(dim).fill(LAMBDA * h.reduce((sum, row, i) => sum + row[i], 0))),
          plus(h, transposed(h)),
          MU,
        );
      const list = Array.from({ length: 16 }, () => ({
        [stepped ? 'step' : 'deformation']: noise(random, 1e-5),
        change: noise(random, 1),
      }));
      for (const [row, found] of (await responses(dim, nodes, list)).entries()) {
        const h = list[row].step ?? list[row].deformation;
        const work = times(hooke(h), transposed(h)).reduce((sum, line, i) => sum + line[i], 0);
        expectRelative(found.energy, work / 2, 1e-4);
        expectRelative(found.stress, hooke(h), 1e-4);
        expectRelative(found.answer, hooke(list[row].change), 1e-4);
        expectRelative(found.moduli, [MU, LAMBDA], 1e-6);
        expectRelative(found.wave, LAMBDA + 2 * MU, 1e-4);
      }
    });

    test('has quick paths that agree with the general ones, and bound the wave modulus', async () => {
      const random = randomSource(3);
      const list = [...states(random), turned(random, [1.1, 1.3, -0.5])].map((deformation) => ({ deformation }));
      const quick = await responses(dim, nodes, list);
      const slow = (model) => ({ ...model, law: { code: model.law.code } });
      const plain = fixture((_, { law }) => ({ ...law, models: law.models.map(slow) }), { law: 'law.material' });
      const general = await responses(
        dim,
        { law: nodes.material, plain, material: node('mix-materials', { a: 'plain.value' }) },
        list,
      );
      for (const [row, { deformation }] of list.entries()) {
        expectRelative(quick[row].stress, general[row].stress, 5e-5);
        const values = singularValues(plusIdentity(deformation));
        if (values.at(-1) < 0) continue;
        const scaled = (axis, by) => psi(diagonal(values.map((value, i) => (i === axis ? value * by : value))));
        const moduli = values.map(
          (_, axis) => (scaled(axis, 1.0001) - 2 * scaled(axis, 1) + scaled(axis, 0.9999)) * 1e8,
        );
        const exact = Math.max(LAMBDA + 2 * MU, ...moduli);
        expectRelative(general[row].wave, exact, 1e-4);
        expect(quick[row].wave / exact).toBeGreaterThan(0.9999);
        expect(quick[row].wave / exact).toBeLessThan(4);
      }
    });

    test('stays finite when flattened or inverted, and pushes back', async () => {
      const list = [-0.5, -0.01, 0, 1e-6].map((least) => ({
        deformation: lessIdentity(diagonal([1, 1, least].slice(-dim))),
        change: plusIdentity(zero),
      }));
      list.push({ ...list[0], deformation: lessIdentity(zero) });
      const found = await responses(dim, nodes, list);
      for (const { energy, stress, answer, wave } of found)
        expect([energy, stress, answer, wave].flat(2).every((value) => Math.abs(value) < 2e30)).toBe(true);
      for (const [row, least] of [-0.5, -0.01].entries()) {
        const pull = found[row].stress[dim - 1][dim - 1] / least;
        expect(pull).toBeLessThan(-MU / 2);
        expect(pull).toBeGreaterThan(-10 * MU);
        expect(found[row].energy >= 1e30).toBe(law !== 'fixed-corotated');
      }
    });
  });

  test.each([false, true])('water resists only compression (with a step: %s)', async (stepped) => {
    const random = randomSource(5);
    const list = [-0.3, -0.01, -1e-5, 0, 0.2].flatMap((dilation) =>
      [-0.02, 0.02].map((swell) => ({
        dilation,
        change: noise(random, 1),
        ...(stepped && { step: plus(noise(random, 0.001), plusIdentity(zero), swell) }),
      })),
    );
    const trace = (a) => a.reduce((sum, row, i) => sum + row[i], 0);
    const pressure = (value) => diagonal(Array(dim).fill(value));
    const found = await responses(dim, { material: node('water', { bulkModulus: 1000 }) }, list);
    for (const [row, { dilation, change, step = zero }] of list.entries()) {
      const trial = (1 + dilation) * (1 + trace(step)) - 1;
      const squeeze = Math.min(trial, 0);
      expectRelative(found[row].energy, 500 * squeeze ** 2, 1e-5);
      expectRelative(found[row].stress, pressure(1000 * squeeze * (1 + dilation)), 1e-5);
      expectClose(found[row].answer, pressure(trial <= 0 ? 1000 * (1 + dilation) ** 2 * trace(change) : 0), 1e-3);
      expectRelative(found[row].dilation, stepped ? squeeze : dilation, 1e-5);
      expect(found[row]).toMatchObject({ moduli: [0, 1000], wave: 1000 });
      expect(found[row].deformation).toBeUndefined();
    }
  });

  test('each particle of a mix answers as its own material does alone', async () => {
    const random = randomSource(9);
    const parts = {
      jelly: node('neo-hookean', ELASTIC),
      water: node('water'),
      elastic: node('fixed-corotated'),
      hard: node('hardening', { material: 'elastic.material' }),
      rest: node('mix-materials', { a: 'water.material', c: 'hard.material' }),
    };
    const list = [0, 1, 2, 7, -1, 1].map((material) => ({
      material,
      deformation: noise(random, 0.2),
      dilation: -0.1,
      plasticDilation: -0.05,
      step: noise(random, 0.05),
      change: noise(random, 1),
    }));
    const mix = node('mix-materials', { a: 'jelly.material', b: 'rest.material' });
    const mixed = await responses(dim, { ...parts, material: mix }, list);
    for (const [index, part] of ['jelly', 'water', 'hard'].entries()) {
      const alone = await responses(dim, { ...parts, material: parts[part] }, list);
      for (const [row, { material }] of list.entries())
        if (Math.max(0, Math.min(2, material)) === index)
          for (const name of ['energy', 'stress', 'answer', 'moduli', 'wave', 'deformation', 'dilation'])
            expectRelative(mixed[row][name], alone[row][name], 1e-5);
    }
  });

  test('hardening scales every answer, up to its cap, and leaves an infeasible energy alone', async () => {
    const random = randomSource(11);
    const list = [-0.05, 0.1, -0.9, 0.5].map((plasticDilation) => ({
      plasticDilation,
      deformation: noise(random, 0.2),
      change: noise(random, 1),
    }));
    list.push({ ...list[3], deformation: turned(random, [1, 1, -0.5]) });
    const law = node('neo-hookean', ELASTIC);
    const once = node('hardening', { material: 'law.material', xi: 10, cap: 2 });
    const twice = node('hardening', { material: 'once.material', xi: 1 });
    const soft = await responses(dim, { material: law }, list);
    const hard = await responses(dim, { law, once, material: twice }, list);
    for (const [row, exponent] of [0.55, -1.1, 2.9, -5.5].entries())
      for (const name of ['energy', 'stress', 'answer', 'moduli', 'wave'])
        expectRelative(
          [hard[row][name]].flat(2),
          [soft[row][name]].flat(2).map((x) => x * Math.exp(exponent)),
          2e-5,
        );
    expect(hard[4].energy).toBe(Math.fround(1e30));
  });
});
