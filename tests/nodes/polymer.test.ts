import { describe, expect, test } from 'vitest';
import {
  determinant,
  diagonal,
  identity,
  isDefinite,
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
import { node, refusal } from '../support/graphs.ts';
import { polymerAfter } from '../support/pom-pom.ts';
import { expectClose, outputsOf } from './harness.ts';
import { givenMatter, matterAt, responses } from './matter.ts';

const CHAINS = { orientationTime: 0.5, stretchTime: 0.2, arms: 3, anisotropy: 0.4 };
const BULK = { density: 100, soundSpeed: 4 };
const polymer = (more = {}) =>
  node('pom-pom-material', { ...BULK, ...CHAINS, viscosity: 300, solventShare: 0.1, ...more });
const scaled = (a, by) => plus(a, a, by - 1);
const pressure = (j) => (1600 * (j ** -7 - 1)) / 7;
const expectRelative = (found, wanted, tolerance) => expectClose(found, wanted, tolerance * largestEntry(wanted));

/** `random` lies in [-1, 1]. The eigenvalues of I + s reach e^spread either way. */
function randomStrain(dim, random, spread) {
  const turn = randomRotation(dim, random);
  const stretches = diagonal(Array.from({ length: dim }, () => Math.exp(spread * random())));
  const s = rounded(lessIdentity(times(turn, stretches, transposed(turn))));
  return matrix(dim, (i, j) => s[Math.max(i, j)][Math.min(i, j)]);
}

describe.each([2, 3])('in %iD', (dim) => {
  const randomMatrix = (random, size) => rounded(matrix(dim, () => size * random()));

  test("a short step follows the model's equation, and the stress has its derivatives", async () => {
    const random = randomSource(dim);
    const time = 5e-4;
    const list = [1e-4, 0.1, 1, 2].map((spread) => ({
      conformation: randomStrain(dim, random, spread),
      dilation: 0.02 * random(),
      step: randomMatrix(random, 3 * time * Math.min(spread, 1)),
      change: randomMatrix(random, 1),
    }));
    const nudged = (by) => list.map((item) => ({ ...item, step: rounded(plus(item.step, item.change, by)) }));
    const nudge = 1e-3;
    const all = await responses(dim, { material: polymer() }, [...list, ...nudged(nudge), ...nudged(-nudge)], { time });
    for (const [at, { conformation, step, change }] of list.entries()) {
      const [found, above, below] = [0, 1, 2].map((third) => all[at + third * list.length]);
      const wanted = polymerAfter(conformation, scaled(step, 1 / time), time, CHAINS, 4);
      expectRelative(plus(found.conformation, conformation, -1), plus(wanted, conformation, -1), 0.02);
      expectRelative(found.answer, scaled(plus(above.stress, below.stress, -1), 0.5 / nudge), 0.002);
      const work = found.stress.flat().reduce((sum, entry, k) => sum + entry * change.flat()[k], 0);
      expectClose((above.energy - below.energy) / (2 * nudge), work, 0.01 * largestEntry(found.stress));
    }
  });

  test.each(['pom-pom', 'oldroyd-b'])('%s stays finite and definite under extreme steps', async (model) => {
    const random = randomSource(7 * dim);
    const list = Array.from({ length: 400 }, (_, k) => ({
      conformation: randomStrain(dim, random, [0.01, 2, 5, 12][k % 4]),
      dilation: 0.95 * random(),
      step: randomMatrix(random, 10 ** (2 * random())),
      factor: 10 ** (6 * random()),
      share: random() + 0.5,
    }));
    const nodes = {
      chains: polymer({ model }),
      dragged: node('vary-material', { material: 'chains.material', parameter: 'anisotropy', attribute: 'share' }),
      material: node('vary-material', { material: 'dragged.material', parameter: 'orientationTime' }),
    };
    for (const particle of await responses(dim, nodes, list, { time: 0.01 })) {
      expect(Object.values(particle).flat(2).every(Number.isFinite)).toBe(true);
      expect(isDefinite(plusIdentity(particle.conformation))).toBe(true);
      expect(particle.dilation).toBeGreaterThan(-1);
    }
  });

  test('Tait Solid has the stress of equation 15, with and without a step', async () => {
    const random = randomSource(3 * dim);
    const material = node('tait-solid', { ...BULK, shearModulus: 500 });
    const list = [0.01, 0.2].map((size) => ({ deformation: randomMatrix(random, size) }));
    const kirchhoff = (f) => {
      const [j, b] = [determinant(f), times(f, transposed(f))];
      const shape = plus(b, identity(dim), -b.reduce((sum, row, i) => sum + row[i], 0) / dim);
      return plus(scaled(shape, 500 * j ** (-2 / dim)), identity(dim), -j * pressure(j));
    };
    const nudge = 1e-3;
    const change = randomMatrix(random, 1);
    const stepped = [0, nudge, -nudge].flatMap((by) =>
      list.map((item) => ({ ...item, change, step: scaled(change, by) })),
    );
    const [now, later] = [await responses(dim, { material }, list), await responses(dim, { material }, stepped)];
    for (const [at, { deformation }] of list.entries()) {
      const [found, above, below] = [0, 1, 2].map((third) => later[at + third * list.length]);
      for (const { stress } of [now[at], found]) expectRelative(stress, kirchhoff(plusIdentity(deformation)), 1e-3);
      expectRelative(found.answer, scaled(plus(above.stress, below.stress, -1), 0.5 / nudge), 0.01);
      const work = found.stress.flat().reduce((sum, entry, k) => sum + entry * change.flat()[k], 0);
      expectClose((above.energy - below.energy) / (2 * nudge), work, 0.01 * largestEntry(found.stress));
    }
  });
});

test('the stress of Tait Pressure is its pressure times J, in tension too', async () => {
  const dilations = [-0.1, 0.05];
  const list = dilations.map((dilation) => ({ dilation }));
  const found = await responses(2, { material: node('tait-pressure', BULK) }, list);
  for (const [at, dilation] of dilations.entries())
    expectRelative(found[at].stress, scaled(identity(2), -(1 + dilation) * pressure(1 + dilation)), 1e-5);
});

test("the stress is Tait's pressure, the polymer's and the solvent's, times J", async () => {
  const [conformation, strainRate] = [1, 2].map((seed) => randomStrain(3, randomSource(seed), 1));
  const [{ stress }] = await responses(3, { material: polymer() }, [{ conformation, strainRate, dilation: -0.1 }]);
  const cauchy = plus(plus(scaled(conformation, 540), strainRate, 60), identity(3), -pressure(0.9));
  expectRelative(stress, scaled(cauchy, 0.9), 1e-5);
});

test('ahead of a solve, Stress gives what is left of the stress after the step, so viscosity counts once', async () => {
  const conformation = diagonal([0.5, -0.3]);
  const nodes = {
    material: polymer({ model: 'oldroyd-b' }),
    given: givenMatter(2, [{ conformation, dilation: -0.1 }]),
    dt: node('math', { a: 1.5, unit: 's' }),
    left: node('stress', { particles: 'given.value', material: 'material.material', dt: 'dt.number', viscous: false }),
  };
  const [{ stress }] = await matterAt(nodes, 'left.particles');
  expectRelative(stress, scaled(plus(scaled(conformation, 540 / 4), identity(2), -pressure(0.9)), 0.9), 1e-5);
});

test('a recoil lowers the energy, but not below zero, since XPBD takes its root', async () => {
  const conformation = diagonal([0.5, -0.3]);
  const list = [0, 0.1, 0.4, 1].map((share) => ({ conformation, step: diagonal([-0.5 * share, 0.5 * share]) }));
  const energies = (await responses(2, { material: polymer({ solventShare: 0 }) }, list, { time: 0.01 })).map(
    ({ energy }) => energy,
  );
  expect(energies[1]).toBeLessThan(energies[0]);
  expect(Math.min(...energies)).toBeGreaterThan(0);
});

test('sound and the stretch time each limit an explicit step', async () => {
  const limitOf = async (stretchTime) => {
    const nodes = {
      domain: node('domain', { dim: 2, resolution: 10 }),
      material: polymer({ solventShare: 0, stretchTime }),
      given: givenMatter(2, [
        { conformation: diagonal([6, 0]), mass: 100, volume: 1 },
        // A mesh's vertex, which sets no limit.
        { conformation: diagonal([0, 0]), mass: 100, volume: 0 },
      ]),
      still: node('set-attribute', { particles: 'given.value', name: 'velocity', formula: '[0, 0, 0]' }),
      cfl: node('cfl-step', {
        particles: 'still.particles',
        domain: 'domain.domain',
        material: 'material.material',
        soundCourant: 0.35,
      }),
    };
    return (await outputsOf(nodes, 'cfl.limit'))[0];
  };
  // A = 2 and G = 600.
  expectClose((await limitOf(0.2)) / (0.035 / Math.sqrt(16 + (2 * 600 * 4) / 100)), 0.99, 0.01);
  expectClose((await limitOf(1e-4)) / (1e-4 * Math.exp(-2 / 3)), 0.7, 0.3);
});

test('Cross-WLF thins as published, and not as printed, and has a ceiling in the cold', async () => {
  const at = (celsius, rate) => ({
    temperature: celsius + 273.15,
    strainRate: matrix(2, (i, j) => (i === j ? 0 : rate / 2)),
  });
  const given = givenMatter(2, [at(200, 1), at(200, 100), at(200, 0), at(48.4, 0), at(-200, 1e-9)]);
  const [found] = await outputsOf(
    { given, law: node('cross-wlf-viscosity', { particles: 'given.value' }) },
    'law.particles',
  );
  const atRest = 3.32e9 * Math.exp(-2019.4 / 151.6);
  const ratiosTo = (wanted) => wanted.map((viscosity, k) => found[k].viscosity / viscosity);
  expectClose(ratiosTo([4898, 1199, atRest, 1e5, 1e5]), [1, 1, 1, 1, 1], 0.005);
  for (const ratio of ratiosTo([549, 4247])) expect(Math.abs(ratio - 1)).toBeGreaterThan(0.5);
});

test.each([
  ['anisotropy', 100],
  ['anisotropy', -0.1],
  ['solventShare', 1.1],
  ['arms', 0],
  ['orientationTime', 0],
  ['stretchTime', 0],
  ['soundSpeed', 0],
  ['viscosity', -1],
])('%s = %d is refused by name', async (name, value) => {
  expect(await refusal(() => responses(2, { material: polymer({ [name]: value }) }, [{ dilation: 0 }]))).toContain(
    name,
  );
});
