import { describe, expect, test } from 'vitest';
import { withAttributes } from '../../src/data/particles.ts';
import {
  determinant,
  diagonal,
  gradientOf,
  identity,
  lessIdentity,
  matrix,
  plus,
  plusIdentity,
  randomRotation,
  randomSource,
  singularValues,
  times,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import {
  domainOf,
  expectClose,
  fixture,
  givenField,
  givenParticles,
  minus,
  norm,
  outputsOf,
  sitesOf,
  sum,
} from './harness.ts';
import { givenMatter, matterAt, responses } from './matter.ts';

const [CELLS, MU] = [6, 1000];

const shearEnergy = (f) => {
  const scale = determinant(f) ** (-1 / f.length);
  return MU * sum(singularValues(f).map((stretch) => (scale * stretch - 1) ** 2));
};

const randomStrain = (dim, random) => {
  const stretches = Array.from({ length: dim }, () => 1.05 + 0.35 * random());
  return lessIdentity(times(randomRotation(dim, random), diagonal(stretches), randomRotation(dim, random)));
};

const cubic = (r) => (Math.max(2 - Math.abs(r), 0) ** 3 - 4 * Math.max(1 - Math.abs(r), 0) ** 3) / 6;

/** The faces that a point reaches, with the gradient of each weight. Those beyond a wall are its nearest. */
function stencilOf(position) {
  const dim = position.length;
  return position.flatMap((_, axis) =>
    sitesOf(Array(dim).fill(CELLS + 5)).flatMap((shifted) => {
      const site = shifted.map((index) => index - 2);
      const offsets = site.map((index, b) => CELLS * position[b] - index - (b === axis ? 0 : 0.5));
      if (offsets.some((offset) => Math.abs(offset) >= 2)) return [];
      const factor = (r, isSlope) => (isSlope ? (CELLS * (cubic(r + 1e-5) - cubic(r - 1e-5))) / 2e-5 : cubic(r));
      const slope = offsets.map((__, a) => offsets.reduce((all, r, b) => all * factor(r, a === b), 1));
      const nearest = site.map((index, b) => Math.max(0, Math.min(index, CELLS - Number(b !== axis))));
      return [{ axis, slope, entry: dim * sum(nearest.map((index, b) => index * (CELLS + 1) ** b)) + axis }];
    }),
  );
}

/** The shear force on each face, in doubles, once the faces have moved by `moves`. */
function forceAfter(list, moves) {
  const force = moves.map(() => 0);
  for (const { stencil, deformation } of list) {
    const dim = deformation.length;
    const step = matrix(dim, (i, j) => sum(stencil.map((s) => (s.axis === i ? moves[s.entry] * s.slope[j] : 0))));
    const energy = (g) => shearEnergy(times(plusIdentity(g), plusIdentity(deformation)));
    const stress = gradientOf(energy, step, 1e-5);
    for (const { axis, slope, entry } of stencil) force[entry] -= sum(slope.map((part, j) => stress[axis][j] * part));
  }
  return force;
}

const placed = (dim, list) =>
  fixture((recorder) => {
    const matter = givenMatter(
      dim,
      list.map(({ deformation }) => ({ deformation, volume: 1 })),
    ).build(recorder);
    const { position } = givenParticles({ position: list.map((particle) => particle.position) }).build(
      recorder,
    ).attributes;
    return withAttributes(matter, { position });
  });

// 3D takes ten times as long to compile.
test.each(process.env.SLUICE_THOROUGH ? [2, 3] : [2])(
  "the force on faces and its Hessian's action match central differences, in %iD",
  async (dim) => {
    const random = randomSource(5);
    const list = Array.from({ length: 12 }, () => {
      const position = Array.from({ length: dim }, () => 0.5 + 0.49 * random());
      return { position, stencil: stencilOf(position), deformation: randomStrain(dim, random) };
    });
    const sites = sitesOf(Array(dim).fill(CELLS + 1));
    const moves = sites.map((site) => site.map((_, a) => (site.some((i, b) => b !== a && i === CELLS) ? 0 : random())));
    const matter = { particles: 'given.value', material: 'shear.material', weights: 'weights.weights' };
    const nodes = {
      domain: domainOf(dim, CELLS),
      weights: node('spline-weights', { domain: 'domain.domain', spline: 'cubic' }),
      given: placed(dim, list),
      material: node('split-corotated', { mu: MU, lambda: 5e9 }),
      shear: node('shear-part', { material: 'material.material' }),
      stress: node('stress', { particles: 'given.value', material: 'shear.material' }),
      force: node('stress-force', { particles: 'stress.particles', weights: 'weights.weights' }),
      moves: givenField('FaceField', (_, index) => moves[index]),
      ones: givenField('FaceField', (site) => site.map(() => 1)),
      dt: node('math', { a: 1, unit: 's' }),
      // With b = v, the right-hand side is -K v.
      assemble: node('deviatoric-assemble', {
        ...matter,
        pushed: 'moves.value',
        velocity: 'moves.value',
        mass: 'ones.value',
        open: 'ones.value',
        dt: 'dt.number',
      }),
      change: fixture((_, { system }) => system.rhs, { system: 'assemble.system' }),
    };
    const [force, change] = await outputsOf(nodes, 'force.force', 'change.value');
    const after = (scale) =>
      forceAfter(
        list,
        moves.flat().map((move) => scale * move),
      );
    const error = (found, exact) => norm(minus(found, exact)) / norm(exact);
    expect(error(force.flat(), after(0))).toBeLessThan(1e-4);
    expect(
      error(
        change,
        minus(after(1e-4), after(-1e-4)).map((gap) => gap / 2e-4),
      ),
    ).toBeLessThan(1e-3);
  },
);

test('Split Corotated has its energy, and a finite answer to any deformation', async () => {
  const random = randomSource(6);
  const mild = Array.from({ length: 20 }, () => randomStrain(2, random));
  const wild = Array.from({ length: 200 }, () => matrix(2, () => 10 ** (2 * random()) * random()));
  const found = await responses(
    2,
    { material: node('split-corotated', { mu: MU, lambda: 3 * MU }) },
    [...mild, ...wild, diagonal([-1, -1])].map((deformation) => ({ deformation, change: identity(2) })),
  );
  const exact = mild.map(plusIdentity).map((f) => shearEnergy(f) + 1.5 * MU * (determinant(f) - 1) ** 2);
  expectClose(
    found.slice(0, 20).map(({ energy }) => energy),
    exact,
    0.01,
  );
  expect(found.flatMap(({ energy, stress, answer }) => [energy, stress, answer].flat(2)).every(Number.isFinite)).toBe(
    true,
  );
});

test('the Shear Part of every kind of material has a stress with no trace, and a liquid has none', async () => {
  const random = randomSource(7);
  const nodes = {
    a: node('neo-hookean'),
    b: node('viscoelastic-material'),
    c: node('water'),
    mix: node('mix-materials', { a: 'a.material', b: 'b.material', c: 'c.material' }),
    shear: node('shear-part', { material: 'mix.material' }),
    given: givenMatter(
      2,
      [0, 1, 2].map((material) => ({
        material,
        deformation: randomStrain(2, random),
        conformation: diagonal([0.3, -0.1]),
        dilation: -0.2,
      })),
    ),
    stress: node('stress', { particles: 'given.value', material: 'shear.material' }),
  };
  const stresses = (await matterAt(nodes, 'stress.particles')).map(({ stress }) => stress);
  for (const stress of stresses.slice(0, 2)) expectClose((stress[0][0] + stress[1][1]) / norm(stress.flat()), 0, 1e-3);
  expect(norm(stresses[2].flat())).toBe(0);
});

describe('Update Deformation on faces', () => {
  const gradient = [
    [-3, 0.5],
    [0.25, 1],
  ];
  const deformed = async (safe) => {
    const nodes = {
      domain: domainOf(2, CELLS),
      weights: node('spline-weights', { domain: 'domain.domain', spline: 'quadratic' }),
      flow: node('linear-flow', {
        domain: 'domain.domain',
        xGradient: [...gradient[0], 0],
        yGradient: [...gradient[1], 0],
      }),
      given: givenParticles({ position: [[0.45, 0.56]] }),
      material: node('split-corotated'),
      dt: node('math', { a: 1, unit: 's' }),
      deform: node('update-deformation', {
        particles: 'given.value',
        material: 'material.material',
        weights: 'weights.weights',
        velocity: 'flow.velocity',
        dt: 'dt.number',
        safe,
      }),
    };
    return plusIdentity((await matterAt(nodes, 'deform.particles'))[0].deformation);
  };

  test('follows a linear flow, and when safe halves a step that would invert', async () => {
    expectClose(await deformed(false), plusIdentity(gradient), 1e-5);
    const quarter = plus(identity(2), gradient, 0.25);
    expectClose(await deformed(true), times(quarter, quarter, quarter, quarter), 1e-5);
  });
});
