import { describe, expect, test } from 'vitest';
import { rows } from '../../src/data/data.ts';
import { math, node, refusal, repeatEnd } from '../support/graphs.ts';
import { dot, expectClose, fixture, mean, minus, norm, outputsOf, read, startNodes, upload } from './harness.ts';
import { denseSolve, givenVector, noise, poisson, preconditioners, solver } from './systems.ts';

/** A pool with a sloping surface and a post in it. */
const pool = (shape, options = {}) =>
  poisson(
    shape,
    ([x, y, z = 0]) => {
      if (Math.hypot(x - 0.6 * shape[0], z - 0.5 * (shape[2] ?? 0)) < 0.12 * shape[0] && y < 0.4 * shape[1])
        return 'solid';
      return y < shape[1] * (0.85 - (0.3 * x) / shape[0]) ? 'liquid' : 'air';
    },
    options,
  );

const report = ['solution', 'iterations', 'residual', 'history', 'converged'].map((name) => `solve.${name}`);
const trueResidual = ({ multiply }, rhs, x) => norm(minus(rhs, multiply(x))) / norm(rhs);

describe.each([[[13, 10]], [[7, 6, 5]]])('on %j cells', (shape) => {
  const problem = pool(shape);
  const exact = denseSolve(problem.multiply, problem.rhs);

  test.each(['none', 'jacobi', 'multigrid'])(
    'PCG with %s matches a dense solve, and reports its progress',
    async (name) => {
      const nodes = { ...problem.nodes, ...solver(name, { tolerance: 1e-6 }) };
      const [solution, iterations, residual, history, converged] = await outputsOf(nodes, ...report);
      expectClose(solution, exact, 1e-4);
      expect([history.length, history[0], history.at(-1), converged]).toEqual([iterations + 1, 1, residual, 1]);
      expect(history.filter((entry) => entry <= 1e-6)).toEqual([residual]);
    },
  );

  test('the V-cycle is symmetric and positive', async () => {
    const [a, b] = [problem.vector(5), problem.vector(6)];
    const apply = (residual) => node('apply-preconditioner', { preconditioner: 'pre.preconditioner', residual });
    const nodes = { ...problem.nodes, pre: preconditioners.multigrid, a: givenVector(a), b: givenVector(b) };
    const [ofA, ofB] = await outputsOf(
      { ...nodes, ofA: apply('a.value'), ofB: apply('b.value') },
      'ofA.correction',
      'ofB.correction',
    );
    expect(dot(a, ofA)).toBeGreaterThan(0);
    expectClose(dot(b, ofA), dot(a, ofB), 1e-6 * norm(a) * norm(ofB));
  });
});

describe('Linear Solve', () => {
  const problem = pool([13, 10]);

  test('warns when it stops short, and reports the true residual', async () => {
    const simulation = await startNodes({ ...problem.nodes, ...solver('jacobi', { maxIterations: 3 }) }, report);
    const residual = trueResidual(problem, problem.rhs, await read(simulation, 'solve.solution'));
    expectClose(await read(simulation, 'solve.residual'), residual, 1e-5);
    expect(await read(simulation, 'solve.converged')).toBe(0);
    expect(simulation.warnings).toEqual([expect.stringMatching(/"solve".*after 3 iterations.*Raise maxIterations/)]);
  });

  test('starts from a guess, and takes no iteration from the answer', async () => {
    const exact = denseSolve(problem.multiply, problem.rhs);
    const from = (guess) =>
      outputsOf(
        { ...problem.nodes, guess: givenVector(guess), ...solver('jacobi', { guess: 'guess.value' }) },
        ...report,
      );
    const [solution, , , [first]] = await from(problem.vector(9));
    expectClose(solution, exact, 1e-3);
    expectClose(first, trueResidual(problem, problem.rhs, problem.vector(9)), 1e-5);
    const [kept, iterations] = await from(exact);
    expect([kept, iterations]).toEqual([exact.map(Math.fround), 0]);
    // A guess far worse than none would leave its rounding in the solution.
    const [afresh, , , [cold]] = await from(problem.vector(9).map((value) => 1e6 * value));
    expectClose(afresh, exact, 1e-3);
    expectClose(cold, 1, 1e-5);
  });

  test.each([
    ['zero', undefined],
    ['a guess', 'guess.value'],
  ])('solves a zero right-hand side from %s', async (_, guess) => {
    const still = pool([13, 10]);
    still.rhs.fill(0);
    const nodes = { ...still.nodes, guess: givenVector(still.vector(9)), ...solver('multigrid', guess && { guess }) };
    const [solution, iterations, residual, , converged] = await outputsOf(nodes, ...report);
    expectClose(solution, still.rhs, 1e-6);
    expect([iterations, residual, converged]).toEqual([0, 0, 1]);
  });

  test.each([[[61, 35]], [[129, 9]], [[3, 50]], [[23, 17, 9]], [[33, 21, 2]]])(
    'takes at most 20 multigrid iterations on %j cells, where Jacobi takes more',
    async (shape) => {
      const large = pool(shape);
      const [solution, iterations] = await outputsOf({ ...large.nodes, ...solver('multigrid') }, ...report.slice(0, 2));
      expect(iterations).toBeLessThanOrEqual(20);
      expect(trueResidual(large, large.rhs, solution)).toBeLessThan(1e-4);
      expect((await outputsOf({ ...large.nodes, ...solver('jacobi') }, 'solve.iterations'))[0]).toBeGreaterThan(40);
    },
  );

  test('is matched by a CG wired by hand', async () => {
    const system = 'system.value';
    const wired = {
      first: node('right-hand-side', { system }),
      scale: node('dot', { a: 'first.rhs', b: 'first.rhs' }),
      cg: node('repeat', { maxPasses: 100, x: 'first.zero', r: 'first.rhs', p: 'first.zero', rho: 1 }),
      z: node('apply-preconditioner', { preconditioner: 'pre.preconditioner', residual: 'cg.r' }),
      rho: node('dot', { a: 'cg.r', b: 'z.correction' }),
      beta: math('a / b', { a: 'rho.value', b: 'cg.rho' }),
      p: node('axpy', { a: 'beta.number', x: 'cg.p', y: 'z.correction' }),
      q: node('apply-operator', { system, x: 'p.result' }),
      curvature: node('dot', { a: 'p.result', b: 'q.product' }),
      alpha: math('a / b', { a: 'rho.value', b: 'curvature.value' }),
      back: math('-a', { a: 'alpha.number' }),
      x: node('axpy', { a: 'alpha.number', x: 'p.result', y: 'cg.x' }),
      r: node('axpy', { a: 'back.number', x: 'q.product', y: 'cg.r' }),
      squared: node('dot', { a: 'r.result', b: 'r.result' }),
      done: math('sqrt(a / b) <= 1e-5', { a: 'squared.value', b: 'scale.value' }),
      end: repeatEnd('cg', { x: 'x.result', r: 'r.result', p: 'p.result', rho: 'rho.value', until: 'done.boolean' }),
    };
    const nodes = { ...problem.nodes, ...solver('multigrid'), ...wired };
    const [solution, iterations, x, passes] = await outputsOf(nodes, ...report.slice(0, 2), 'end.x', 'end.passes');
    expect(passes).toBe(iterations);
    expectClose(x, solution, 1e-5);
  });
});

describe.each(['jacobi', 'multigrid'])('sealed regions, with %s and an inconsistent right-hand side', (name) => {
  // Region 0 is open to the air. Region 1 winds up and down between baffles.
  const pockets = ([x, y]) => {
    if (x === 8 || x === 20 || (x > 20 && y === 6)) return 'solid';
    if (x < 8) return y < 9 ? 0 : 'air';
    if (x < 20) return x % 3 === 2 && y !== (x % 2) * 13 ? 'solid' : 1;
    return y < 6 ? 2 : 3;
  };

  test.each([
    ['a full tank in 2D', [16, 16], () => 1],
    ['a full tank in 3D', [11, 9, 7], () => 1],
    ['pockets beside a pool in 2D', [27, 14], pockets],
    ['pockets beside a pool in 3D', [27, 14, 3], pockets],
  ])('%s', async (_, shape, regionAt) => {
    const problem = poisson(shape, (cell) => (typeof regionAt(cell) === 'number' ? 'liquid' : regionAt(cell)), {
      bias: 0.5,
    });
    const regions = problem.cells.map(regionAt);
    const sealedMeans = (values) => {
      const means = [1, 2, 3].map((region) => mean(values.filter((_, i) => regions[i] === region)));
      return regions.map((region) => means[region - 1] ?? 0);
    };
    const [solution, iterations, , , converged] = await outputsOf({ ...problem.nodes, ...solver(name) }, ...report);
    expect(converged).toBe(1);
    if (name === 'multigrid') expect(iterations).toBeLessThanOrEqual(25);
    expect(trueResidual(problem, minus(problem.rhs, sealedMeans(problem.rhs)), solution)).toBeLessThan(1e-4);
    expect(Math.max(...sealedMeans(solution).map(Math.abs))).toBeLessThan(1e-5);
  });
});

describe('a system of two blocks and no stencil', () => {
  // Five numbers and five 2-vectors, each number coupled to its vector.
  const rhs = noise(15, 3);
  const multiply = (x) =>
    x.map((value, i) => {
      const row = i < 5 ? i : Math.floor((i - 5) / 2);
      return i < 5 ? (4 + i) * value + x[5 + 2 * i] + x[6 + 2 * i] : 3 * value + x[row];
    });
  const system = fixture((recorder) => {
    const set = rows(5, 2);
    const unknowns = (numbers, vectors) => ({ kind: 'Unknowns', blocks: { numbers, vectors } });
    const given = (x) =>
      unknowns(
        upload(recorder, set, x.slice(0, 5)),
        upload(
          recorder,
          set,
          [5, 7, 9, 11, 13].map((i) => x.slice(i, i + 2)),
        ),
      );
    return {
      kind: 'LinearSystem',
      rhs: given(rhs),
      diagonal: given(rhs.map((_, i) => (i < 5 ? 4 + i : 3))),
      multiply: ({ blocks }) =>
        unknowns(
          recorder.compute('f32', '(4.0 + f32(index)) * numbers + vectors.x + vectors.y', blocks),
          recorder.compute('vec2f', '3.0 * vectors + numbers', blocks),
        ),
    };
  });

  test.each(['none', 'jacobi'])('is solved with %s', async (name) => {
    expectClose(await outputsOf({ system, ...solver(name) }, 'solve.solution'), denseSolve(multiply, rhs), 1e-4);
  });

  test('is refused by multigrid, with the reason', async () => {
    expect(await refusal(() => outputsOf({ system, ...solver('multigrid') }, 'solve.solution'))).toMatch(/stencil/);
  });
});

describe('an indefinite system', () => {
  const size = 40;
  const rhs = noise(size, 7);
  const stiff = (i) => 3 + (i % 7) ** 2;

  /** A chain with unit links and this diagonal. */
  function chain(diagonalAt) {
    const diagonal = rhs.map((_, i) => diagonalAt(i));
    const source = `fn main(i: u32) {
      let sides = select(0.0, args::x(max(i, 1u) - 1u), i > 0u) + select(0.0, args::x(i + 1u), i < ${size - 1}u);
      args::set_y(args::diagonal(i) * args::x(i) + sides);
    }`;
    const system = fixture((recorder) => {
      const over = rows(size);
      const unknowns = (numbers) => ({ kind: 'Unknowns', blocks: { numbers } });
      const args = { diagonal: upload(recorder, over, diagonal) };
      return {
        kind: 'LinearSystem',
        rhs: unknowns(upload(recorder, over, rhs)),
        diagonal: unknowns(upload(recorder, over, diagonal.map(Math.abs))),
        multiply: ({ blocks }) =>
          unknowns(
            recorder.kernel({ module: { source }, over, args: { ...args, x: blocks.numbers }, write: { y: 'f32' } }).y,
          ),
      };
    });
    return { system, multiply: (x) => x.map((value, i) => diagonal[i] * value + (x[i - 1] ?? 0) + (x[i + 1] ?? 0)) };
  }

  const mixed = chain((i) => (i % 9 === 4 ? -1 : 1) * stiff(i));

  test.each(['none', 'jacobi'])('is solved by MINRES with %s, which reports the true residual', async (name) => {
    const run = (settings) =>
      outputsOf({ system: mixed.system, ...solver(name, { method: 'minres', ...settings }) }, ...report);
    const [solution, , , , converged] = await run({ tolerance: 1e-6 });
    expectClose(solution, denseSolve(mixed.multiply, rhs), 1e-5);
    expect(converged).toBe(1);
    const [early, , residual] = await run({ maxIterations: 5 });
    expectClose(residual, trueResidual(mixed, rhs, early), 1e-5);
  });

  test.each([
    [false, [expect.stringMatching(/indefinite: set method to minres/)]],
    [true, []],
  ])('stops CG at a downhill iterate; inexact is %s', async (inexact, warnings) => {
    const simulation = await startNodes({ system: mixed.system, ...solver('none', { inexact }) }, report);
    const solution = await read(simulation, 'solve.solution');
    expect(dot(solution, rhs)).toBeGreaterThan(0.5 * dot(solution, mixed.multiply(solution)));
    expect(await read(simulation, 'solve.converged')).toBe(0);
    expect(simulation.warnings).toEqual(warnings);
  });

  test('gives CG the preconditioned right-hand side if its first step curves down', async () => {
    const nodes = { system: chain((i) => -stiff(i)).system, ...solver('jacobi', { inexact: true }) };
    const [solution, iterations] = await outputsOf(nodes, ...report.slice(0, 2));
    expectClose(
      solution,
      rhs.map((value, i) => value / stiff(i)),
      1e-6,
    );
    expect(iterations).toBe(1);
  });
});
