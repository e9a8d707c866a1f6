import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matterOf } from '../../nodes/materials/binding.ts';
import { own } from '../../src/data/code.ts';
import { matrixType, vectorType } from '../../src/data/data.ts';
import { withAttributes } from '../../src/data/particles.ts';
import {
  diagonal,
  largestEntry,
  lessIdentity,
  matrix,
  randomRotation,
  randomSource,
  rounded,
  times,
} from '../support/continuum.ts';
import { node, refusal } from '../support/graphs.ts';
import { examplesIn } from '../support/manual.ts';
import { dot, expectClose, fixture, givenParticles, mean, norm, outputsOf, sum } from './harness.ts';
import { givenMatter, matterAt, responses } from './matter.ts';

const [, , , NEO_HOOKEAN, METAL] = examplesIn('wgsl-node.md', 'wgsl');
const material = (code, values = {}) => node('wgsl', { over: 'material', code, ...values });
const product = (values) => values.reduce((a, b) => a * b);
const expectRelative = (found, wanted, tolerance, floor = 0) =>
  expectClose(found, wanted, tolerance * Math.max(floor, largestEntry([wanted].flat())));

/** The energy, gradient and Hessian that the engine derives, at each list of singular values. */
async function derived(code, sigmas) {
  const dim = sigmas[0].length;
  const source = `fn main(particle: u32) {
    args::set_energy(args::law::energy(args::e()));
    args::set_gradient(args::law::gradient(args::e()));
    args::set_hessian(args::law::hessian(args::e()));
  }`;
  const ask = (recorder, { particles, material }) => {
    const args = {
      e: own(particles.attributes.position),
      law: material.models[0].law.code(matterOf(recorder, particles)),
    };
    const write = { energy: 'f32', gradient: vectorType(dim), hessian: matrixType(dim) };
    return withAttributes(particles, recorder.kernel({ module: { source }, over: particles, args, write }));
  };
  const given = givenParticles({ position: sigmas.map((sigma) => sigma.map((s) => s - 1)) });
  const law = fixture(ask, { particles: 'given.value', material: 'w.material' });
  return (await outputsOf({ given, w: material(code), law }, 'law.value'))[0];
}

const slopeOf = (f, axis) => (at) => (f(at.with(axis, at[axis] + 1e-4)) - f(at.with(axis, at[axis] - 1e-4))) / 2e-4;

async function expectDerivatives(dim, code, energy) {
  const random = randomSource(dim);
  const sigmas = Array.from({ length: 12 }, () => Array.from({ length: dim }, () => 1 + 0.5 * random()));
  for (const [row, found] of (await derived(code, sigmas)).entries()) {
    const at = sigmas[row];
    expectRelative(found.energy, energy(at), 2e-4, 1);
    expectRelative(
      found.gradient,
      at.map((_, i) => slopeOf(energy, i)(at)),
      2e-4,
      1,
    );
    expectRelative(
      found.hessian,
      matrix(dim, (i, j) => slopeOf(slopeOf(energy, i), j)(at)),
      5e-4,
      1,
    );
  }
}

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const hermite = (t) => t * t * (3 - 2 * t);
const named = (name, scale = 1) => [`${name}(${scale} * $0)`, (a) => Math[name](scale * a)];

// Each takes numbers of order 1 to another, as WGSL and in doubles.
const FORMS = [
  ...['sin', 'cos', 'tanh', 'atan'].map((name) => named(name)),
  ...['exp', 'sinh', 'cosh'].map((name) => named(name, 0.3)),
  ['tan(0.5 * tanh($0))', (a) => Math.tan(0.5 * Math.tanh(a))],
  ['asin(0.5 * sin($0)) * acos(0.4 * cos($1))', (a, b) => Math.asin(0.5 * Math.sin(a)) * Math.acos(0.4 * Math.cos(b))],
  ['log(1 + pow($0, 2)) - log2(2 + sin($1))', (a, b) => Math.log(1 + a * a) - Math.log2(2 + Math.sin(b))],
  ['sqrt(1 + abs($0)) + inverseSqrt(2 + cos($1))', (a, b) => Math.sqrt(1 + Math.abs(a)) + (2 + Math.cos(b)) ** -0.5],
  ['pow(2 + sin($0), cos($1)) - exp2(-$0 / 4)', (a, b) => (2 + Math.sin(a)) ** Math.cos(b) - 2 ** (-a / 4)],
  ['$0 / (2 + sin($1))', (a, b) => a / (2 + Math.sin(b))],
  ['fma($0, $1, -$0)', (a, b) => a * b - a],
  ['min($0, 0.9) * max(0.8, $1)', (a, b) => Math.min(a, 0.9) * Math.max(0.8, b)],
  ['clamp($0, 0.7, 1.2) * saturate($1)', (a, b) => clamp(a, 0.7, 1.2) * clamp(b, 0, 1)],
  ['mix($0, 2, sin($1))', (a, b) => a + (2 - a) * Math.sin(b)],
  [
    'smoothstep(-1.0, 2.0, $0) + atan2($0, 2 + sin($1))',
    (a, b) => hermite(clamp((a + 1) / 3, 0, 1)) + Math.atan2(a, 2 + Math.sin(b)),
  ],
  ['select($0 * $1, 1.5, $0 < 0.9)', (a, b) => (a < 0.9 ? 1.5 : a * b)],
  ['distance(vec2f($0, 1), vec2($1, 3))', (a, b) => Math.hypot(a - b, 2)],
  ['normalize(vec3f($0, 1, $1)).zx.y', (a, b) => a / Math.hypot(a, 1, b)],
  ['cross(vec3f($0, 1, 2), vec3f($1) + vec3f(0, 1, 0)).z', (a, b) => a * (b + 1) - b],
  ['(transpose(mat2x2f($0, 1, 2, $1)) * vec2f($1, $0))[1]', (a, b) => 2 * b + a * b],
  ['fract($0) * $1 + floor($0) + f32(i32($1))', (a, b) => (a - Math.floor(a)) * b + Math.floor(a) + Math.trunc(b)],
];
const LEAVES = [
  ['sigma.x', (s) => s[0]],
  ['strain[DIM - 1]', (s) => s.at(-1) - 1],
  ['J', product],
  ['logJ', (s) => Math.log(product(s))],
  ['length(sigma)', norm],
  ['k', () => 0.75],
];
const applied = ([form, f], a, b) => [
  `(${form.replace(/\$(\d)/g, (_, index) => [a, b][index][0])})`,
  (s) => f(a[1](s), b[1](s)),
];

describe.each([2, 3])('in %iD', (dim) => {
  test('every function has its first and second derivatives', async () => {
    for (const start of [0, 8, 16]) {
      const terms = FORMS.slice(start, start + 8).map((form, index) =>
        applied(form, LEAVES[index % 2 ? 0 : 2], LEAVES[1 + (index % 4)]),
      );
      await expectDerivatives(dim, `energy = ${terms.map(([text]) => text).join(' + ')};`, (s) =>
        sum(terms.map(([, f]) => f(s))),
      );
    }
  });

  test('so have random compositions of them', async () => {
    const over = (parts) => fc.tuple(fc.constantFrom(...FORMS), parts, parts).map((picked) => applied(...picked));
    const energies = fc.sample(over(over(fc.constantFrom(...LEAVES))), { seed: dim, numRuns: 10 });
    for (const [text, energy] of energies) await expectDerivatives(dim, `param k = 0.75; energy = ${text};`, energy);
  });

  test('derivatives pass through variables, arrays, branches, loops and functions', async () => {
    const code = `const TERMS = 2;
      const POWERS = array(1.3, -2.0);
      struct Sums { plain: f32, count: i32 }
      fn ogden(s: f32, power: f32) -> f32 { return (pow(s, power) - 1) / power; }
      fn is_packed(volume: f32) -> bool { return volume < 1; }
      fn bulk() -> f32 { if is_packed(J) { return pow(J - 1, 4); } else if J < 1.2 { return 3; } return J * J; }
      var terms = array(0.0, 0.0);
      var late = 1.0; var early = 1.0;
      var sums: Sums;
      for (var p = 0; p < TERMS; p++) {
        for (var i = 0; i < 8; i++) {
          if i == DIM { break; }
          terms[p] += ogden(sigma[i], POWERS[p]) + ogden(2, sigma[i]);
        }
        late *= early;
        early = sigma.y;
      }
      var v = Vec(1) + J;
      v.y = 2; v /= sigma.x; v -= 1;
      { let sigma = sigma * sigma; sums.plain = sigma.x; sums.count++; }
      switch sums.count { case 1: { energy = sums.plain; } default: { energy = 100; } }
      energy += terms[0] - terms[1] + late + bulk() + dot(v, v);
      if sigma.x > 1 { return; }
      energy *= 2;`;
    const ogden = (s, power) => (s ** power - 1) / power;
    await expectDerivatives(dim, code, (s) => {
      const J = product(s);
      const v = s.map((_, i) => (i === 1 ? 2 : 1 + J) / s[0] - 1);
      const bulk = J < 1 ? (J - 1) ** 4 : J < 1.2 ? 3 : J * J;
      return (
        (s[0] > 1 ? 1 : 2) * (s[0] ** 2 + sum(s.map((x) => ogden(x, 1.3) - ogden(x, -2))) + s[1] + bulk + dot(v, v))
      );
    });
  });

  test('a squared length has its stiffness at rest, and its pressure when evenly squeezed', async () => {
    const code = 'let mean = dot(strain, Vec(1)) / DIM; energy = pow(length(strain - mean), 2) + pow(DIM * mean, 2);';
    const [rest, squeezed] = await derived(code, [Array(dim).fill(1), Array(dim).fill(0.75)]);
    expectClose(rest.gradient, Array(dim).fill(0), 0);
    expectClose(
      rest.hessian,
      matrix(dim, (i, j) => 2 * Number(i === j) - 2 / dim + 2),
      1e-3,
    );
    expectClose(squeezed.gradient, Array(dim).fill(-0.5 * dim), 1e-5);
  });

  test.each(['logJ', 'log(J)'])('with %s, an inverted or flat state is infeasible, and is pushed back', async (log) => {
    const sigmas = [-0.5, 0].map((last) => [1.2, 1.1, last].slice(-dim));
    for (const found of await derived(`energy = 0.5 * dot(sigma, sigma) - ${log} + pow(${log}, 2);`, sigmas)) {
      expect(found.energy).toBe(Math.fround(1e30));
      expect([...found.gradient, ...found.hessian].every(Number.isFinite)).toBe(true);
      expect(found.gradient.at(-1)).toBeLessThan(-1);
    }
  });

  const states = (size) => {
    const random = randomSource(5);
    return Array.from({ length: 40 }, () => {
      const [u, v] = [randomRotation(dim, random), randomRotation(dim, random)];
      const build = (strain) => rounded(lessIdentity(times(u, diagonal(strain.map(Math.exp)), v)));
      const noise = (scale) => rounded(matrix(dim, () => scale * random()));
      return { build, noise, strain: Array.from({ length: dim }, () => size * random()), extra: Math.abs(random()) };
    });
  };

  test.each([0.5, 1e-3])("the manual's neo-Hookean is the built-in one, hardened, at strains of %d", async (size) => {
    const list = states(size).map(({ build, noise, strain, extra }) => ({
      deformation: build(strain),
      step: noise(size / 5),
      change: noise(1),
      plasticDilation: -0.1 * extra,
    }));
    const hardened = (law) => responses(dim, { law, material: node('hardening', { material: 'law.material' }) }, list);
    const builtIn = await hardened(node('neo-hookean', { youngs: 1040, poisson: 0.3 }));
    for (const [row, found] of (await hardened(material(NEO_HOOKEAN, { mu: 400, lambda: 600 }))).entries()) {
      expectRelative(found.energy, builtIn[row].energy, 1e-5, 400 * size);
      for (const name of ['stress', 'answer', 'moduli']) expectRelative(found[name], builtIn[row][name], 5e-4);
    }
  });

  test('it has the same stress and tangent where singular values are equal, or nearly so', async () => {
    const repeated = [
      [0, 0, 0],
      [-0.3, -0.3, -0.3],
      [0.2, 0.2, -0.1],
      [0.4, 0.1, 0.1],
      [0.2, 0.2001, 0.204],
    ];
    const list = states(1)
      .slice(0, repeated.length)
      .map(({ build, noise }, row) => ({ deformation: build(repeated[row].slice(0, dim)), change: noise(1) }));
    const builtIn = await responses(dim, { material: node('neo-hookean', { youngs: 1040, poisson: 0.3 }) }, list);
    const written = await responses(dim, { material: material(NEO_HOOKEAN, { mu: 400, lambda: 600 }) }, list);
    for (const [row, found] of written.entries())
      for (const name of ['stress', 'answer']) expectRelative(found[name], builtIn[row][name], 2e-4, 10);
  });

  test("the manual's metal returns to its yield surface, in a mix, and leaves the rest untouched", async () => {
    const cases = states(0.04);
    const list = cases.map(({ build, strain, extra }, row) => ({
      deformation: build(strain),
      flowed: extra,
      material: row % 4 ? 1 : 0,
    }));
    const nodes = {
      jelly: node('neo-hookean'),
      metal: material(METAL),
      mix: node('mix-materials', { a: 'jelly.material', b: 'metal.material' }),
      given: givenMatter(dim, list),
      mapped: node('return-mapping', { particles: 'given.value', material: 'mix.material' }),
    };
    let yielded = 0;
    for (const [row, found] of (await matterAt(nodes, 'mapped.particles')).entries()) {
      const { build, strain, extra } = cases[row];
      const shear = strain.map((x) => x - mean(strain));
      const excess = row % 4 ? Math.max(0, norm(shear) - (1e3 * (1 + 2 * extra)) / 8e4) : 0;
      yielded += Math.sign(excess);
      expectClose(
        found.deformation,
        build(strain.map((x, i) => x - (excess * shear[i]) / norm(shear))),
        excess ? 3e-6 : 0,
      );
      expectClose(found.flowed, extra + excess, 3e-6);
    }
    expect(yielded).toBeGreaterThan(5);
    expect(yielded).toBeLessThan(25);
  });
});

test('the energy reads its attributes, which are zero until the particles have them', async () => {
  const nodes = { material: material('attribute damage: f32; energy = (1 - damage) * dot(strain, strain);') };
  const deformation = diagonal([0.5, 0]);
  expectClose((await responses(2, nodes, [{ deformation }]))[0].energy, 0.25, 1e-6);
  expectClose((await responses(2, nodes, [{ deformation, damage: 0.75 }]))[0].stress, diagonal([0.375, 0]), 1e-6);
});

test.each([
  [
    'energy = 1;\nenergy += pow(J, 2) + determinant(Mat(sigma, sigma));',
    /line 2, column 23: the engine cannot differentiate "determinant"/,
  ],
  ['energy = J % 2;', /line 1, column 12: the engine cannot differentiate "%"/],
  ['struct S { a: f32 }\nenergy = S(J).a;', /line 2, column 10: the engine cannot differentiate "S"/],
  ['var a = J;\nlet p = &a; energy = *p;', /line 2, column 9: .*pointer/],
  ['energy = log(J, 2);', /line 1, column 10: "log" takes 1, not 2/],
  ['fn f(x: f32) -> f32 { return f(x); } energy = f(J);', /line 1, column 4: a function cannot call itself/],
  ['energy = dot(sigmas, sigma);', /line 1, column 14: .*Did you mean "sigma"/],
  ['attribute a: f32;\na = 1; energy = J;', /line 2, column 1: the energy cannot set "a"/],
  ['fn f() { energy = 1; } f();', /line 1, column 10: a function cannot set "energy"/],
  ['energy = J; fn returnMapping() { sigma = Vec(1); }', /line 1, column 34: .*Did you mean "return_mapping"/],
  ['energy = J; fn return_mapping() { sigma = Vec(1); strain = Vec(); }', /line 1, column 51: set either/],
  ['energy = J; fn return_mapping(s: Vec) {}', /line 1, column 13: write this as/],
  ['energy = J;\nwhile energy > 1 { energy /= 2; }', /line 2, column 1: a material's loops count to a constant/],
  ['for (var i = 0; i < 99999; i++) { energy += J; }', /line 1, column 1: its loops can take 99999 passes/],
  ['let a = J;', /its code must set "energy"/],
  ['energy = J;\n  energy += sigma.z;', /line 2, column 19: invalid vector swizzle/],
  ['energy = J;\nfn return_mapping() { sigma = J; }', /line 2, column \d+: cannot assign 'f32' to 'vec2<f32>'/],
  ['const A = array(1.0, 2.0); var a = A; a[0] = J; energy = a[0];', /the engine cannot differentiate this energy/],
])('refuses %j', async (code, message) => {
  const text = await refusal(() => responses(2, { material: material(code) }, [{ deformation: diagonal([0, 0]) }]));
  expect(text).toMatch(/^Node "material": /);
  expect(text).toMatch(message);
});
