import { describe, expect, test } from 'vitest';
import { graphOf, group, math, node, probe, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { advance, numbersOf, readList, start } from '../support/running.ts';

const probesOf = async (nodes, more = {}, options = {}) => (await start(graphOf(nodes, more), options)).probes();

describe('a Repeat zone', () => {
  const doubling = (settings) => ({
    loop: node('repeat', { x: 1, ...settings }),
    twice: math('2 * a', { a: 'loop.x' }),
    enough: math('a > 100', { a: 'twice.number' }),
    end: repeatEnd('loop', { x: 'twice.number', until: 'enough.boolean' }),
    x: probe('end.x'),
    passes: probe('end.passes'),
    converged: probe('end.converged'),
  });

  test.each([
    ['converges', { maxPasses: 50 }, { x: 128, passes: 7, converged: 1 }],
    ['converges on its last pass', { maxPasses: 7 }, { x: 128, passes: 7, converged: 1 }],
    ['stops at its cap', { maxPasses: 3 }, { x: 8, passes: 3, converged: 0 }],
    ['runs no pass under a cap of 0', { maxPasses: 0 }, { x: 1, passes: 0, converged: 0 }],
    ['runs no pass when skipped', { skip: true }, { x: 1, passes: 0, converged: 1 }],
  ])('%s, whatever the batch', async (_, settings, expected) => {
    for (const batch of [undefined, 1, 16]) expect(await probesOf(doubling(settings), {}, { batch })).toEqual(expected);
  });

  test('nests, with an inner cap that the outer pass sets', async () => {
    const { x } = await probesOf({
      outer: node('repeat', { x: 0, maxPasses: 5 }),
      inner: node('repeat', { x: 'outer.x', maxPasses: 'outer.pass' }),
      add: math('a + 10 * b + c', { a: 'inner.x', b: 'outer.pass', c: 'inner.pass' }),
      innerEnd: repeatEnd('inner', { x: 'add.number' }),
      outerEnd: repeatEnd('outer', { x: 'innerEnd.x' }),
      x: probe('outerEnd.x'),
    });
    expect(x).toBe(10 * (1 + 4 + 9 + 16) + (0 + 1 + 3 + 6));
  });

  test.each([true, false])('lets carried values trade places (reuse: %s)', async (reuseBuffers) => {
    const graph = graphOf({
      low: node('ramp'),
      high: node('ramp', { start: 10 }),
      loop: node('repeat', { a: 'low.list', b: 'high.list', s: 1, t: 2, kept: 7, maxPasses: 3 }),
      end: repeatEnd('loop', { a: 'loop.b', b: 'loop.a', s: 'loop.t', t: 'loop.s' }),
      s: probe('end.s'),
      t: probe('end.t'),
      kept: probe('end.kept'),
    });
    const simulation = await start(graph, { reuseBuffers, batch: 4 });
    expect(await simulation.probes()).toEqual({ s: 2, t: 1, kept: 7 });
    expect(await readList(simulation, 'end.a')).toEqual([10, 11, 12, 13]);
    expect(await readList(simulation, 'end.b')).toEqual([0, 1, 2, 3]);
  });

  test('sees the current state when a step after it adds an attribute', async () => {
    const graph = graphOf({
      domain: node('domain', { dim: 2, resolution: 2 }),
      box: node('box', { size: 4 }),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'box.shape' }),
      cold: node('set-attribute', { particles: 'seed.particles', name: 'heat' }),
      sim: node('simulation', { particles: 'cold.particles' }),
      loop: node('repeat', { particles: 'sim.particles', maxPasses: 3 }),
      warm: node('set-attribute', { particles: 'loop.particles', name: 'heat', formula: 'heat + 1' }),
      loopEnd: repeatEnd('loop', { particles: 'warm.particles' }),
      mark: node('set-attribute', { particles: 'loopEnd.particles', name: 'added', formula: 'heat' }),
      end: simulationEnd({ particles: 'mark.particles' }),
      mean: node('measure-particles', { particles: 'end.particles', formula: 'added', combine: 'mean' }),
      added: probe('mean.value'),
    });
    expect(await advance(await start(graph), 2)).toEqual({ added: 6 });
  });
});

describe('a Switch with a wired index', () => {
  test('runs only the chosen branch, which may hold a loop', async () => {
    const simulation = await start(
      graphOf({
        sim: node('simulation', { x: 1 }),
        warn0: node('alarm', { number: 'sim.x', severity: 'warning' }),
        plus: math('a + 1', { a: 'warn0.number' }),
        loop: node('repeat', { x: 'sim.x', maxPasses: 3 }),
        warn1: node('alarm', { number: 'loop.x', severity: 'warning' }),
        twice: math('2 * a', { a: 'warn1.number' }),
        loopEnd: repeatEnd('loop', { x: 'twice.number' }),
        never: node('alarm', { number: 'sim.x' }),
        odd: math('a % 2', { a: 'sim.step' }),
        pick: node('switch', { index: 'odd.number', case0: 'plus.number', case1: 'loopEnd.x', case2: 'never.number' }),
        end: simulationEnd({ x: 'pick.value' }),
        x: probe('end.x'),
      }),
    );
    expect(await advance(simulation, 1)).toEqual({ x: 2 });
    expect(simulation.warnings).toEqual(['Node "warn0", frame 1: saw 1.']);
    expect(await advance(simulation, 2)).toEqual({ x: 17 });
    expect(simulation.warnings).toEqual([
      'Node "warn0", frame 1: saw 1. (In 2 frames.)',
      'Node "warn1", frame 2: saw 2.',
    ]);
  });

  test('passes on the rate of the chosen case', async () => {
    const pick = node('switch', { index: 'sim.step', case0: 7, case1: { expr: '3 * time' }, case2: 9 });
    const graph = graphOf({ sim: node('simulation', { fps: 1 }), end: simulationEnd({}), pick });
    const simulation = await start(graph, { watch: ['pick.value'] });
    for (const [value, rate] of [
      [7, 0],
      [3, 3],
      [9, 0],
    ]) {
      expect(await numbersOf(await simulation.read('pick.value'))).toEqual({ value: [value], rate: [rate] });
      await simulation.advance();
    }
  });

  test.each([1, 8])('picks arrays afresh in each pass of a loop (batch: %i)', async (batch) => {
    const graph = graphOf({
      ramp: node('ramp'),
      loop: node('repeat', { list: 'ramp.list', maxPasses: 4 }),
      plus: node('scale', { list: 'loop.list', plus: 1 }),
      twice: node('scale', { list: 'loop.list', by: 2 }),
      pick: node('switch', { index: 'loop.pass', case0: 'plus.list', case1: 'loop.list', case2: 'twice.list' }),
      end: repeatEnd('loop', { list: 'pick.value' }),
    });
    // Pass 3 has no case of its own, and takes the one below.
    expect(await readList(await start(graph, { batch, watch: ['end.list'] }), 'end.list')).toEqual([4, 8, 12, 16]);
  });
});

describe('Function and Call', () => {
  const gain = { gain: { type: 'number', default: 1 } };
  const line = group(
    { x: 'Number', y: 'Number' },
    { f: math('c * a + b', { a: 'in.x', b: 'in.y', c: { param: 'gain' } }) },
    { out: 'f.number' },
    gain,
  );

  test('record the group at each call, with bound and given inputs', async () => {
    const probes = await probesOf(
      {
        five: math('5'),
        f: node('function', { y: 'five.number', gain: 10 }, { group: 'line' }),
        once: node('call', { function: 'f.function', x: 2 }),
        again: node('call', { function: 'f.function', x: 'once.out', gain: 3 }),
        first: probe('once.out'),
        second: probe('again.out'),
      },
      { groups: { line } },
    );
    expect(probes).toEqual({ first: 25, second: 80 });
  });

  test('a group may call itself until a Switch ends it', async () => {
    const nodes = {
      less: node('group', { n: { expr: 'n - 1' } }, { group: 'factorial' }),
      times: math('a * b', { a: 'less.out', b: { param: 'n' } }),
      pick: node('switch', { index: { expr: 'n > 1' }, case0: 1, case1: 'times.number' }),
    };
    const groups = { factorial: group({}, nodes, { out: 'pick.value' }, { n: { type: 'int', default: 1 } }) };
    const top = { six: node('group', { n: 6 }, { group: 'factorial' }), out: probe('six.out') };
    expect(await probesOf(top, { groups })).toEqual({ out: 720 });
  });
});

describe('bypass', () => {
  const bypassed = (type, values, more = {}) => node(type, values, { bypass: true, ...more });

  test('passes on the input of a node, of Math and of a Call', async () => {
    const groups = { twice: group({ x: 'Number' }, { f: math('2 * a', { a: 'in.x' }) }, { x: 'f.number' }) };
    const nodes = {
      ramp: node('ramp'),
      scale: bypassed('scale', { list: 'ramp.list', by: 100 }),
      total: node('total', { list: 'scale.list' }),
      square: bypassed('math', { formula: 'a * a', a: 'total.number' }),
      f: node('function', {}, { group: 'twice' }),
      call: bypassed('call', { function: 'f.function', x: 'square.number' }),
      out: probe('call.x'),
      silent: bypassed('probe', { value: 'total.number' }),
    };
    expect(await probesOf(nodes, { groups })).toEqual({ out: 6 });
  });

  test.each(['loop', 'end'])('on "%s" makes a Repeat zone give its first values', async (id) => {
    const nodes = {
      loop: node('repeat', { x: 3 }),
      twice: math('2 * a', { a: 'loop.x' }),
      end: repeatEnd('loop', { x: 'twice.number' }),
      x: probe('end.x'),
      passes: probe('end.passes'),
    };
    expect(await probesOf({ ...nodes, [id]: { ...nodes[id], bypass: true } })).toEqual({ x: 3, passes: 0 });
  });

  test('holds the state of a Simulation zone', async () => {
    const graph = graphOf({
      sim: bypassed('simulation', { x: 3 }),
      twice: math('2 * a', { a: 'sim.x' }),
      end: simulationEnd({ x: 'twice.number' }),
      x: probe('end.x'),
      inside: probe('twice.number'),
    });
    expect(await advance(await start(graph), 2)).toEqual({ x: 3, inside: 6 });
  });
});

describe('formulas on the GPU', () => {
  test('give the values and rates of JavaScript', async () => {
    const formulas = {
      'sin(40 * time) + cos(time) * exp(-time)': (t) => Math.sin(40 * t) + Math.cos(t) * Math.exp(-t),
      'pow(time - 2, 3) + pow(2, time)': (t) => (t - 2) ** 3 + 2 ** t,
      'time > 0.6 ? log(time - 0.6) : sqrt(time + 1)': (t) => (t > 0.6 ? Math.log(t - 0.6) : Math.sqrt(t + 1)),
      'clamp(time, 0.3, 0.7) + 7.3 % (time + 1) + floor(time + 0.1)': (t) =>
        Math.min(0.7, Math.max(0.3, t)) + (7.3 % (t + 1)) + Math.floor(t + 0.1),
    };
    const nodes = Object.keys(formulas).map((expr, index) => [`f${index}`, math('a', { a: { expr } })]);
    const graph = graphOf({
      sim: node('simulation', { fps: 4 }),
      end: simulationEnd({}),
      ...Object.fromEntries(nodes),
    });
    const simulation = await start(graph, { watch: nodes.map(([id]) => `${id}.number`) });
    for (const t of [0.25, 0.5, 0.75, 1]) {
      await simulation.advance();
      for (const [index, f] of Object.values(formulas).entries()) {
        const { value, rate } = await numbersOf(await simulation.read(`f${index}.number`));
        expect(value[0]).toBeCloseTo(f(t), 3);
        expect(rate[0]).toBeCloseTo((f(t + 1e-6) - f(t - 1e-6)) / 2e-6, 1);
      }
    }
  });

  test('meet each keyframe exactly, however unequal the keys', async () => {
    const keys = [
      [0.25, 1e9],
      [0.5, 3],
      [1, 5],
    ];
    const simulation = await start(
      graphOf({
        sim: node('simulation', { fps: 4 }),
        end: simulationEnd({}),
        keyed: math('a', { a: { keys } }),
        x: probe('keyed.number'),
      }),
    );
    const values = [];
    for (const frames of [0, 1, 1, 1, 1, 1]) values.push((await advance(simulation, frames)).x);
    expect(values).toEqual([1e9, 1e9, 3, 4, 5, 5]);
  });
});
