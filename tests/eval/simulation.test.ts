import { describe, expect, test } from 'vitest';
import { SimulationError } from '../../src/errors.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphOf, group, math, node, probe, refusal, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { advance, readList, start, watchedDevice } from '../support/running.ts';
import { toys } from '../support/toy-nodes.ts';

const edited = (simulation, change) => simulation.update(editGraph(simulation.graph, toys, change).graph);
const set = (simulation, target, value) => edited(simulation, (editor) => editor.set(target, value));

async function failure(simulation) {
  const error = await simulation.advance().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(SimulationError);
  return error;
}

/** Each step adds 1 to a list that starts as 0, 1, 2, 3. */
const counting = (more = {}) =>
  graphOf({
    ramp: node('ramp'),
    sim: node('simulation', { list: 'ramp.list', fps: 10 }),
    step: node('scale', { list: 'sim.list', plus: 1 }),
    end: simulationEnd({ list: 'step.list' }),
    total: node('total', { list: 'end.list' }),
    sum: probe('total.number'),
    ...more,
  });

describe('substeps', () => {
  const stepping = (limit, settings = {}) =>
    graphOf({
      sim: node('simulation', { elapsed: 0, least: 1, most: 0, fps: 10, ...settings }),
      substep: node('substep', { limit }),
      sum: math('a + b', { a: 'sim.elapsed', b: 'substep.dt' }),
      min: math('min(a, b)', { a: 'sim.least', b: 'substep.dt' }),
      max: math('max(a, b)', { a: 'sim.most', b: 'substep.dt' }),
      end: simulationEnd({ dt: 'substep.dt', elapsed: 'sum.number', least: 'min.number', most: 'max.number' }),
      elapsed: probe('end.elapsed'),
      least: probe('end.least'),
      most: probe('end.most'),
    });

  test.each([
    [0.01, 10],
    [0.033, 4],
    [0.0995, 2],
    [5, 1],
  ])('of at most %f s fill a frame in %i, with no sliver', async (limit, count) => {
    const simulation = await start(stepping(limit));
    const { elapsed, least, most } = await advance(simulation, 3);
    expect(simulation.steps).toBe(3 * count);
    expect(elapsed).toBeCloseTo(0.3, 6);
    expect(most).toBeLessThanOrEqual(1.001 * limit);
    expect(least).toBeGreaterThanOrEqual(0.5 * Math.min(limit, 0.1));
  });

  test('follow a limit that changes, to the same bits in any batch', async () => {
    const runs = [];
    for (const batch of [undefined, 1, 64]) {
      const simulation = await start(stepping({ expr: '0.03 - 0.09 * time' }), { batch });
      runs.push({ ...(await advance(simulation, 3)), steps: simulation.steps });
    }
    expect(runs[0].steps).toBeGreaterThan(20);
    expect(runs.slice(1)).toEqual([runs[0], runs[0]]);
  });

  test('may reach their cap, and fail beyond it', async () => {
    const simulation = await start(stepping(0.01, { maxSubsteps: 10 }));
    await simulation.advance();
    await set(simulation, 'sim.maxSubsteps', 9);
    expect((await failure(simulation)).message).toMatch(/^Node "end", frame 2: .* after 9 substeps.*raise maxSubsteps/);
  });

  // The zero must come at run time: a shader compiler may give anything for a division by a constant zero.
  test.each(['0', '-1', '1', '1 / time'])('refuse a dt of %s', async (formula) => {
    const graph = counting({ dt: math(formula), end: simulationEnd({ list: 'step.list', dt: 'dt.number' }) });
    expect((await failure(await start(graph))).message).toMatch(/^Node "end", frame 1: dt is .* Substep node/);
  });
});

describe('a frame that fails', () => {
  test('by a non-finite value names the node, and keeps the last good state', async () => {
    const simulation = await start(counting({ step: node('scale', { list: 'sim.list', by: 1e15 }) }));
    const before = await advance(simulation, 2);
    const { node: culprit, frame, message } = await failure(simulation);
    expect({ culprit, frame }).toEqual({ culprit: 'step', frame: 3 });
    expect(message).toContain('3 values of list.values are not finite');
    expect([simulation.frame, simulation.steps, await simulation.probes()]).toEqual([2, 2, before]);
    await set(simulation, 'step.by', 0.5);
    expect(await advance(simulation, 1)).toEqual({ sum: before.sum / 2 });
  });

  test('in mid-frame can be redone after a repair', async () => {
    const simulation = await start(
      counting({
        substep: node('substep', { limit: 0.025 }),
        alarm: node('alarm', { number: 'sim.step', above: 5 }),
        one: math('1 + 0 * a', { a: 'alarm.number' }),
        step: node('scale', { list: 'sim.list', plus: 'one.number' }),
        end: simulationEnd({ list: 'step.list', dt: 'substep.dt' }),
      }),
    );
    await simulation.advance();
    expect((await failure(simulation)).message).toBe('Node "alarm", frame 2: saw 6.');
    expect(await readList(simulation, 'end.list')).toEqual([4, 5, 6, 7]);
    await set(simulation, 'alarm.above', 100);
    await simulation.advance();
    expect([simulation.steps, await readList(simulation, 'end.list')]).toEqual([8, [8, 9, 10, 11]]);
  });

  test('before it starts blames the source of the first state', async () => {
    const graph = counting({ ramp: node('scale', { list: 'raw.list', by: 3e38 }), raw: node('ramp') });
    await expect(start(graph)).rejects.toThrow(/^Node "ramp", frame 0: 2 values/);
  });
});

describe('an edit', () => {
  test('of a live parameter creates no GPU object, and nor does a steady frame', async () => {
    const { device, created } = await watchedDevice();
    const hoisted = { gain: node('ramp', { start: 1, length: 1 }), plus: node('total', { list: 'gain.list' }) };
    const graph = counting({ ...hoisted, step: node('scale', { list: 'sim.list', plus: 'plus.number' }) });
    const simulation = await start(graph, { device });
    expect(await advance(simulation, 1)).toEqual({ sum: 10 });
    expect(created.splice(0).map(({ name }) => name)).toContain('createBindGroup');
    expect(await set(simulation, 'gain.start', 100)).toEqual({ recompiled: false, needsReset: false });
    expect(await advance(simulation, 2)).toEqual({ sum: 810 });
    expect(created).toEqual([]);
  });

  test('of the first state asks for a reset, until it is reset or undone', async () => {
    const simulation = await start(counting());
    await advance(simulation, 2);
    expect(await set(simulation, 'ramp.start', 10)).toEqual({ recompiled: false, needsReset: true });
    expect(await set(simulation, 'ramp.start', 0)).toEqual({ recompiled: false, needsReset: false });
    await set(simulation, 'ramp.start', 10);
    expect(await readList(simulation, 'end.list')).toEqual([2, 3, 4, 5]);
    await simulation.reset();
    expect([simulation.frame, simulation.steps, simulation.time]).toEqual([0, 0, 0]);
    expect(await readList(simulation, 'end.list')).toEqual([10, 11, 12, 13]);
    expect((await set(simulation, 'step.plus', 2)).needsReset).toBe(false);
  });

  test('that rewires keeps the state by name, and starts new sockets afresh', async () => {
    const simulation = await start(counting());
    await advance(simulation, 2);
    const update = await simulation.update(
      counting({
        sim: node('simulation', { another: 'ramp.list', list: 'ramp.list', fps: 10 }),
        twice: node('scale', { list: 'step.list', by: 2 }),
        end: simulationEnd({ list: 'twice.list' }),
      }),
    );
    expect(update.recompiled).toBe(true);
    await simulation.advance();
    expect(simulation.steps).toBe(3);
    expect(await readList(simulation, 'end.list')).toEqual([6, 8, 10, 12]);
    expect(await readList(simulation, 'end.another')).toEqual([0, 1, 2, 3]);
  });

  test.each([2, 6])('that resizes a fixed array to %i restarts it', async (length) => {
    const simulation = await start(counting());
    await simulation.advance();
    expect(await set(simulation, 'ramp.length', length)).toEqual({ recompiled: true, needsReset: true });
    expect(await readList(simulation, 'end.list')).toEqual([0, 1, 2, 3, 4, 5].slice(0, length));
  });

  test('that does not compile, or fails in set-up, leaves the last good graph running', async () => {
    const graph = counting({
      one: math('a', { a: 1 }),
      alarm: node('alarm', { number: 'one.number', above: 5 }),
      step: node('scale', { list: 'sim.list', plus: 'alarm.number' }),
    });
    const simulation = await start(graph);
    await simulation.advance();
    expect(await refusal(() => edited(simulation, (editor) => editor.disconnect('step.list')))).toContain('not wired');
    await expect(set(simulation, 'one.a', 9)).rejects.toThrow('Node "alarm", frame 1: saw 9.');
    await expect(set(simulation, 'one.formula', 'a * time + 9')).resolves.toMatchObject({ recompiled: true });
    await simulation.update(graph);
    await expect(set(simulation, 'one.formula', 'a + 8')).rejects.toThrow('saw 9.');
    expect(simulation.graph).toBe(graph);
    expect(await advance(simulation, 1)).toEqual({ sum: 14 });
  });

  test('that puts a probe inside a Repeat zone is refused at once', async () => {
    const simulation = await start(counting());
    const looped = counting({
      loop: node('repeat', { x: 1 }),
      body: node('group', { x: 'loop.x' }, { group: 'spy' }),
      loopEnd: repeatEnd('loop', { x: 'body.x' }),
      last: probe('loopEnd.x'),
    });
    const groups = { spy: group({ x: 'Number' }, { seen: probe('in.x') }, { x: 'in.x' }) };
    expect(await refusal(() => simulation.update({ ...looped, groups }))).toContain('read outside it');
    expect(await advance(simulation, 1)).toEqual({ sum: 10 });
  });

  test('that makes a reset fail leaves the run where it was', async () => {
    const simulation = await start(counting({ ramp: node('scale', { list: 'raw.list' }), raw: node('ramp') }));
    await advance(simulation, 2);
    await set(simulation, 'ramp.by', 3e38);
    await expect(simulation.reset()).rejects.toThrow('not finite');
    expect(await advance(simulation, 1)).toEqual({ sum: 18 });
    expect([simulation.frame, simulation.time]).toEqual([3, 0.3]);
  });

  test('of the frame rate carries on from the same time', async () => {
    const simulation = await start(counting({ now: probe('sim.time') }));
    await advance(simulation, 2);
    expect(await set(simulation, 'sim.fps', 2)).toEqual({ recompiled: false, needsReset: false });
    expect((await advance(simulation, 2)).now).toBeCloseTo(1.2, 6);
    expect(simulation.time).toBeCloseTo(1.2, 12);
  });
});

describe('reading', () => {
  test('a wire inside the zone computes it from the state, and changes nothing', async () => {
    const simulation = await start(counting());
    await simulation.advance();
    for (let again = 0; again < 2; again++) expect(await readList(simulation, 'step.list')).toEqual([2, 3, 4, 5]);
    expect(await advance(simulation, 1)).toEqual({ sum: 14 });
    expect(await refusal(() => simulation.read('step.lsit'))).toContain('Did you mean "step.list"?');
  });

  test('waits for the calls made before it', async () => {
    const simulation = await start(counting());
    const calls = [simulation.advance(), set(simulation, 'step.plus', 10), simulation.advance(), simulation.probes()];
    expect((await Promise.all(calls)).at(-1)).toEqual({ sum: 50 });
  });
});
