import { describe, expect, test } from 'vitest';
import { partsOf } from '../../nodes/materials/binding.ts';
import { flowOf } from '../../nodes/materials/flow.ts';
import { SINGLE, vectorType } from '../../src/data/data.ts';
import { withAttributes } from '../../src/data/particles.ts';
import {
  determinant,
  diagonal,
  lessIdentity,
  plusIdentity,
  randomRotation,
  randomSource,
  times,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { expectClose, fixture, mean, norm, outputsOf, sum } from './harness.ts';
import { givenMatter, matterAt } from './matter.ts';

const [MU, LAMBDA, DT] = [18, 71, 0.1];
const spring = node('hencky-lame', { mu: MU, lambda: LAMBDA });
const over = (type, values, material = 'spring.material') => node(type, { ...values, material });

function scaled(strain, deviatoric, volumetric = 1) {
  const deviator = strain.map((value) => value - mean(strain));
  return deviator.map((value) => value * deviatoric(norm(deviator)) + volumetric * mean(strain));
}

/** Each node's parameters, and its return over logarithmic strains. */
const RETURNS = {
  'viscous-return': [
    { viscosity: 5, bulkFluidity: 0.01 },
    (strain) => {
      const bulk = (2 * strain.length * (2 * MU + strain.length * LAMBDA)) / 900;
      return scaled(strain, () => 1 / (1 + (DT * MU) / 5), 1 / (1 + DT * bulk));
    },
  ],
  'von-mises': [
    { yieldStress: 4 },
    (strain) => scaled(strain, (shear) => Math.min(1, (Math.sqrt(2 / 3) * 4) / (2 * MU * shear))),
  ],
};

describe.each([2, 3])('in %iD', (dim) => {
  test.each(Object.keys(RETURNS))('%s is exact from slight to extreme strain, and undoes inversion', async (type) => {
    const [values, exact] = RETURNS[type];
    const random = randomSource(dim);
    const cases = [1e-5, 0.1, 2, 9].flatMap((size) =>
      Array.from({ length: 100 }, (_, at) => {
        const [u, v] = [randomRotation(dim, random), randomRotation(dim, random)];
        const strain = Array.from({ length: dim }, () => size * random());
        const stretches = strain.map((value, axis) => Math.exp(value) * (size > 2 && axis === 0 ? (at % 3) - 1 : 1));
        return { size, strain, stretches, build: (list) => lessIdentity(times(u, diagonal(list), v)) };
      }),
    );
    const given = givenMatter(
      dim,
      cases.map(({ build, stretches }) => ({ deformation: build(stretches) })),
    );
    const nodes = {
      spring,
      material: over(type, values),
      given,
      dt: node('math', { formula: `${DT}`, unit: 's' }),
      mapped: node('return-mapping', { particles: 'given.value', material: 'material.material', dt: 'dt.number' }),
    };
    for (const [row, { deformation }] of (await matterAt(nodes, 'mapped.particles')).entries()) {
      const { size, strain, build } = cases[row];
      expect(deformation.flat().every(Number.isFinite)).toBe(true);
      expect(determinant(plusIdentity(deformation))).toBeGreaterThan(0);
      if (size <= 2) expectClose(deformation, build(exact(strain).map(Math.exp)), size < 2 ? 2e-6 : 5e-4);
    }
  });
});

test('a chain of returns has the derivative that central differences give, by formula or by its own differences', async () => {
  const chains = {
    viscous: over('viscous-return', RETURNS['viscous-return'][0]),
    metal: over('von-mises', { yieldStress: 4 }, 'viscous.material'),
    sand: over('drucker-prager', { volumeCorrection: false }),
    cream: over('herschel-bulkley', { yieldStress: 2, viscosity: 5 }, 'viscous.material'),
  };
  const source = `fn main(particle: u32) {
    let e = package::lib::matrix::diagonal_of(args::trial());
    let along = vec3f(0.3, -0.5, 0.8);
    args::set_found(args::flow::derivative(e, args::flow::project(e)) * along);
    args::set_differenced((args::flow::project(e + 1e-3 * along) - args::flow::project(e - 1e-3 * along)) / 2e-3);
  }`;
  const slopes = (recorder, { particles, material }) => {
    const [{ branch, matter: at }] = partsOf(recorder, particles, material, {
      dt: recorder.upload('f32', SINGLE, [DT]),
    });
    const matter = at(particles);
    const args = { flow: flowOf(matter, branch), trial: matter.read('deformation', 'mat3x3f') };
    const write = { found: vectorType(3), differenced: vectorType(3) };
    return withAttributes(particles, recorder.kernel({ module: { source }, over: particles, args, write }));
  };
  // Inside every yield limit, on the friction cone, and at its tip.
  const trials = [
    [-0.05, -0.06, -0.07],
    [0.3, -0.1, -0.25],
    [0.5, 0.1, -0.2],
  ];
  const names = Object.keys(chains);
  const probes = names.map((name) => [
    `${name}Slopes`,
    fixture(slopes, { particles: 'given.value', material: `${name}.material` }),
  ]);
  const given = givenMatter(
    3,
    trials.map((e) => ({ deformation: diagonal(e) })),
  );
  const nodes = { spring, ...chains, given, ...Object.fromEntries(probes) };
  const results = (await outputsOf(nodes, ...names.map((name) => `${name}Slopes.value`))).flat();
  for (const { found, differenced } of results) expectClose(found, differenced, 3e-3);
  expect(sum(results.map(({ found }) => norm(found)))).toBeGreaterThan(5);
});

test.each([
  ['viscous-return', { viscosity: 0 }],
  ['viscous-return', { bulkFluidity: -1 }],
  ['von-mises', { yieldStress: -1 }],
])('%s refuses %j by name', async (type, values) => {
  const nodes = { spring, material: over(type, values) };
  await expect(outputsOf(nodes, 'material.material')).rejects.toThrow(Object.keys(values)[0]);
});
