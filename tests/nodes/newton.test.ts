import { describe, expect, test } from 'vitest';
import { mapEntries, sumEntries } from '../../nodes/solver/vectors.ts';
import { rows } from '../../src/data/data.ts';
import { node } from '../support/graphs.ts';
import { expectClose, fixture, outputsOf, read, startNodes, upload } from './harness.ts';

const points = (list) =>
  fixture((recorder) => ({ kind: 'Unknowns', blocks: { points: upload(recorder, rows(list.length, 2), list) } }));

/** The same function of each point x, from WGSL in which `@` stands for the point. */
const toy = ({ value, gradient, hessian }) =>
  fixture((recorder) => {
    const at = (text, point) => `(${text.replaceAll('@', point)})`;
    const [before, after] = [at(value, 'x'), at(value, '(x + s)')];
    const change = `vec3f(${after} - ${before}, dot(${at(gradient, '(x + s)')}, s), 2e-7 * (abs(${after}) + abs(${before})))`;
    const term = {
      value: (x) => sumEntries(recorder, 'f32', before, { x }),
      change: (x, s) => sumEntries(recorder, 'vec3f', change, { x, s }),
      gradient: (x) => mapEntries(recorder, at(gradient, 'x'), { x }),
      product: (x, u) => mapEntries(recorder, `${at(hessian, 'x')} * u`, { x, u }),
      diagonal: (x) => mapEntries(recorder, 'vec2f(1.0)', { x }),
    };
    return { kind: 'Energy', terms: [term] };
  });

const valley = toy({
  value: '(1.0 - @.x) * (1.0 - @.x) + 100.0 * (@.y - @.x * @.x) * (@.y - @.x * @.x)',
  gradient: 'vec2f(2.0 * (@.x - 1.0) - 400.0 * @.x * (@.y - @.x * @.x), 200.0 * (@.y - @.x * @.x))',
  hessian: 'mat2x2f(2.0 - 400.0 * @.y + 1200.0 * @.x * @.x, -400.0 * @.x, -400.0 * @.x, 200.0)',
});
const identity = 'mat2x2f(1.0, 0.0, 0.0, 1.0)';
const bowl = (floor = '0.0') => toy({ value: `${floor} + 0.5 * dot(@, @)`, gradient: '@', hessian: identity });

const newton = (values = {}) =>
  node(
    'group',
    { energy: 'energy.value', state: 'start.value', tolerance: 0, ...values },
    { group: 'newton', version: 1 },
  );

describe('Newton', () => {
  // The Hessian is indefinite at the second.
  const start = points([
    [-1.2, 1],
    [0, 2],
    [2, -1],
  ]);

  test("finds the bottom of Rosenbrock's valley, and warns only if it is cut short", async () => {
    const run = async (values) => {
      const simulation = await startNodes({ energy: valley, start, newton: newton(values) }, ['newton.state']);
      return [await read(simulation, 'newton.state'), simulation.warnings];
    };
    const [state, warnings] = await run();
    expectClose(state, Array(6).fill(1), 1e-3);
    expect(warnings).toEqual([]);
    expect((await run({ maxIterations: 3 }))[1]).toEqual([expect.stringMatching(/ran out of.*Raise maxIterations/)]);
  });

  test('follows slopes where the energy has no digits left', async () => {
    const nodes = { energy: bowl('1e9'), start, newton: newton() };
    const [state, iterations, converged] = await outputsOf(
      nodes,
      'newton.state',
      'newton.iterations',
      'newton.converged',
    );
    expectClose(state, Array(6).fill(0), 1e-5);
    expect([iterations, converged]).toEqual([1, 1]);
  });

  test('reports a stall when the gradient belies the energy', async () => {
    const energy = toy({ value: '0.5 * dot(@, @)', gradient: '-@', hessian: identity });
    const simulation = await startNodes({ energy, start: points([[1, 2]]), newton: newton({ maxIterations: 20 }) }, [
      'newton.state',
    ]);
    expectClose(await read(simulation, 'newton.state'), [1, 2], 1e-4);
    expect(simulation.warnings).toEqual([expect.stringMatching(/no step that lowers the energy/)]);
  });

  test('stops on a bound, in an oblique corner, and leaves a bound that would pull', async () => {
    const constraints = fixture((recorder) => {
      const put = (list) => upload(recorder, rows(4, 2), list);
      const columns = {
        first: put(Array(4).fill([0, 1])),
        second: put([
          [0, 0],
          [0.6, 0.8],
          [0, 0],
          [0, 0],
        ]),
      };
      const contacts = {
        normals: recorder.compute('mat2x2f', 'mat2x2f(first, second)', columns),
        limits: put([
          [1, 0],
          [1, 1.1],
          [-1, 0],
          [-1, 0],
        ]),
        friction: put([
          [0, 0],
          [0, 0],
          [0, 0],
          [-1, 0],
        ]),
        solid: put(Array(4).fill([0, 0])),
      };
      return { kind: 'Constraints', blocks: { points: contacts } };
    });
    const nodes = {
      energy: bowl(),
      start: points([
        [3, 4],
        [-2, 5],
        [2, -1],
        [2, -1],
      ]),
      constraints,
      newton: newton({ constraints: 'constraints.value' }),
    };
    const [state, converged] = await outputsOf(nodes, 'newton.state', 'newton.converged');
    expectClose(state, [0, 1, 0.5, 1, 0, 0, 0, -1], 1e-5);
    expect(converged).toBe(1);
  });
});

describe('Line Search', () => {
  test.each([
    ['takes a good step whole', -1, [1, 1], 1],
    ['goes beyond a short one', -0.01, [10, 190], 3],
    ['cuts a long one', -50, [0.002, 0.038], 3],
    ['refuses one that climbs', 1, [0, 0], 16],
  ])('%s', async (_, a, [least, most], trials) => {
    const common = { energy: 'energy.value', state: 'start.value' };
    const nodes = {
      energy: bowl(),
      start: points([[1, 2]]),
      at: node('energy-gradient', common),
      way: node('axpy', { a, x: 'at.gradient' }),
      search: node('line-search', { ...common, gradient: 'at.gradient', direction: 'way.result' }),
    };
    const [step, tried] = await outputsOf(nodes, 'search.step', 'search.trials');
    expect(step).toBeGreaterThanOrEqual(least);
    expect(step).toBeLessThanOrEqual(most);
    expect(tried).toBeLessThanOrEqual(trials);
  });

  test('does not lift a point off a pressed contact when it runs into another', async () => {
    const constraints = fixture((recorder) => {
      const first = (value) => upload(recorder, rows(2, 2), [value, [0, 0]]);
      const normals = recorder.compute('mat2x2f', 'mat2x2f(a, b)', { a: first([0, 1]), b: first([0.6, 0.8]) });
      const contacts = { normals, limits: first([1, 0.8]), friction: first([0, 0]), solid: first([0, 0]) };
      return { kind: 'Constraints', blocks: { points: contacts } };
    });
    const nodes = {
      energy: bowl(),
      start: points([
        [0, 1],
        [0.1, 0],
      ]),
      way: points([
        [-1, 0],
        [-0.1, 0],
      ]),
      constraints,
      search: node('line-search', {
        energy: 'energy.value',
        state: 'start.value',
        gradient: 'start.value',
        direction: 'way.value',
        constraints: 'constraints.value',
      }),
    };
    expectClose(await outputsOf(nodes, 'search.state'), [0, 1, 0, 0], 1e-5);
  });
});

describe('Descent Direction', () => {
  test.each([
    ['keeps a step downhill', [-3, 1], [-3, 1]],
    ['reverses a step uphill', [3, 1], [-3, -1]],
    ['replaces a step along the contour', [0.001, 1], [-2, 0]],
    ['shortens a huge step', [-4e3, 2e3], [-1e3, 500]],
  ])('%s', async (_, step, expected) => {
    const nodes = {
      energy: bowl(),
      start: points([[2, 0]]),
      step: points([step]),
      linear: node('linearise', { energy: 'energy.value', state: 'start.value', gradient: 'start.value' }),
      way: node('descent-direction', { system: 'linear.system', solution: 'step.value' }),
    };
    expectClose(await outputsOf(nodes, 'way.direction'), expected, 1e-3);
  });
});
