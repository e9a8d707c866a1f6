import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { bytesOf } from '../../src/eval/run/snapshot.ts';
import { rewirePipelines } from '../bench/editor-edits.ts';
import { read } from '../nodes/harness.ts';
import { particlesOf, withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, math, node, probe, refusal, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { pouring } from '../support/pouring.ts';
import { advance, readList, start, watchedDevice } from '../support/running.ts';

const damBreak = withSettings(presets.get('dam-break'), { dim: 2, resolution: 16 });
const outcome = async (simulation, frames) => ({
  probes: await advance(simulation, frames),
  particles: await particlesOf(simulation),
  clock: [simulation.frame, simulation.steps, simulation.time],
});

describe('restoring and advancing equals the unbroken run, bit for bit', () => {
  test('in a dam break, in the same simulation and in a new one', async () => {
    const simulation = await start(damBreak, { library });
    await advance(simulation, 3);
    const snapshot = await simulation.snapshot();
    const unbroken = await outcome(simulation, 4);
    for (const resumed of [simulation, await start(damBreak, { library })]) {
      await resumed.restore(structuredClone(snapshot));
      expect([resumed.frame, resumed.needsReset]).toEqual([3, false]);
      expect(await outcome(resumed, 4)).toEqual(unbroken);
    }
  });

  test('across growth, back to less room and on to more', async () => {
    const simulation = await start(pouring, { capacityScale: 0.001 });
    await simulation.advance();
    const [early, { stateBytes, edition }] = [await simulation.snapshot(), simulation];
    await advance(simulation, 3);
    const late = await simulation.snapshot();
    const unbroken = await outcome(simulation, 2);
    expect(bytesOf(late)).toBeGreaterThan(stateBytes);
    expect(simulation.edition).toBe(edition);

    await simulation.restore(early);
    expect(simulation.needsReset).toBe(false);
    expect(await outcome(simulation, 5)).toEqual(unbroken);
    const cramped = await start(pouring, { capacityScale: 0.001 });
    await cramped.restore(late);
    expect(await outcome(cramped, 2)).toEqual(unbroken);
  });

  test('and so does a reset, and a run whose frames are measured', async () => {
    const simulation = await start(damBreak, { library });
    const unbroken = await outcome(simulation, 3);
    await simulation.reset();
    await simulation.advance();
    const { timings } = await simulation.measure();
    expect(timings.map(({ node }) => node)).toContain('liquid/project/solve');
    expect(await outcome(simulation, 2)).toEqual(unbroken);
  });
});

test('a snapshot holds only the live rows', async () => {
  const [tight, roomy] = [await start(pouring), await start(pouring, { capacityScale: 20 })];
  expect(roomy.stateBytes).toBeGreaterThan(10 * tight.stateBytes);
  expect(bytesOf(await roomy.snapshot())).toBe(bytesOf(await tight.snapshot()));
});

test('a rewired graph takes a snapshot by name: a new attribute is zero, and a new socket starts afresh', async () => {
  const simulation = await start(pouring);
  await advance(simulation, 2);
  const [snapshot, before] = [await simulation.snapshot(), await particlesOf(simulation)];
  const nodes = {
    ...pouring.nodes,
    sim: node('simulation', { particles: 'seed.particles', count: 5 }),
    mark: node('set-attribute', { particles: 'sort.particles', name: 'mark', formula: '7' }),
    add: math('a + 1', { a: 'sim.count' }),
    end: simulationEnd({ particles: 'mark.particles', count: 'add.number' }),
  };
  await simulation.update(graphOf(nodes));
  await advance(simulation, 2);
  expect([(await particlesOf(simulation))[0].mark, await read(simulation, 'end.count')]).toEqual([7, 7]);
  await simulation.restore(snapshot);
  expect(await particlesOf(simulation)).toEqual(before.map((particle) => ({ ...particle, mark: 0 })));
  expect([simulation.frame, await read(simulation, 'end.count')]).toEqual([2, 5]);
});

test('an edition changes with the frames, and not with how they are shown', async () => {
  const simulation = await start(damBreak, { library });
  const editionWith = async (settings) => {
    await simulation.update(withSettings(damBreak, settings));
    return simulation.edition;
  };
  const first = simulation.edition;
  const unseen = [{ 'view.azimuth': 10 }, { 'view.show': 'particles' }, { 'front.name': 'surge' }, { 'sim.frames': 9 }];
  for (const settings of [{ gravity: [0, -5, 0] }, { fps: 30 }, { seed: 1 }])
    expect(await editionWith(settings)).not.toBe(first);
  for (const settings of [...unseen, {}]) expect(await editionWith(settings)).toBe(first);
});

test('a rewire creates pipelines only for the kernels that it changed', async () => {
  const [open, ...edits] = await rewirePipelines((await testGpu()).device, damBreak);
  const created = Object.fromEntries(edits.map((row) => [row.edit, row.created]));
  expect(created).toMatchObject({ 'change a number': 0, 'undo both rewires': 0 });
  expect(open.created).toBeGreaterThan(50);
  expect(created['replace the preconditioner']).toBeGreaterThan(0);
  for (const edit of ['replace the preconditioner', 'insert a force', 'change the resolution']) {
    expect(created[edit]).toBeLessThanOrEqual(4);
  }
});

test('a wire inside Repeat zones reads as in their first pass', async () => {
  const simulation = await start(
    graphOf({
      ramp: node('ramp', { start: 1 }),
      outer: node('repeat', { list: 'ramp.list', maxPasses: 3 }),
      double: node('scale', { list: 'outer.list', by: 2 }),
      inner: node('repeat', { list: 'double.list', maxPasses: 2 }),
      plus: node('scale', { list: 'inner.list', plus: 10 }),
      innerEnd: repeatEnd('inner', { list: 'plus.list' }),
      outerEnd: repeatEnd('outer', { list: 'innerEnd.list' }),
      total: node('total', { list: 'outerEnd.list' }),
      sum: probe('total.number'),
    }),
  );
  expect(await readList(simulation, 'plus.list')).toEqual([12, 14, 16, 18]);
  expect(await readList(simulation, 'innerEnd.list')).toEqual([22, 24, 26, 28]);
  expect(await readList(simulation, 'outerEnd.list')).toEqual([148, 156, 164, 172]);
});

test('a graph over the memory allowed is refused on its domain, before anything is allocated', async () => {
  const { device, created } = await watchedDevice();
  const large = withSettings(damBreak, { resolution: 1000 });
  const message = await refusal(() => start(large, { library, device, maxBytes: 2 ** 24 }));
  expect(message).toMatch(/^Node "domain": the graph needs \d+.* MiB, and 16 MiB is the most/);
  expect(created).toEqual([]);
});

describe('a dispatch of long loops', () => {
  const looping = graphOf({
    domain: node('domain', { dim: 2, resolution: 64 }),
    blank: node('wgsl', { over: 'grid', code: 'value = position.x;', domain: 'domain.domain' }),
    sim: node('simulation', { field: 'blank.field' }),
    grind: node('wgsl', {
      over: 'grid',
      code: 'param n: i32 = 3; for (var i = 0; i < n; i++) { value += 1; }',
      field: 'sim.field',
    }),
    end: simulationEnd({ field: 'grind.field' }),
  });

  test('is cut into slices that reach each element once', async () => {
    let polls = 0;
    const [sliced, whole] = [await start(looping, { poll: () => polls++ }), await start(looping)];
    polls = 0;
    await advance(sliced, 2);
    await advance(whole, 2);
    expect(polls).toBeGreaterThan(3);
    expect(await read(sliced, 'end.field')).toEqual(await read(whole, 'end.field'));
  });

  test('can be called off half way, and the state stays', async () => {
    let left = Infinity;
    const poll = () => {
      if (--left === 0) throw new Error('Called off');
    };
    const simulation = await start(looping, { poll });
    const before = await read(simulation, 'end.field');
    left = 3;
    await expect(simulation.advance()).rejects.toThrow('Called off');
    expect([simulation.frame, await read(simulation, 'end.field')]).toEqual([0, before]);
    await simulation.advance();
    expect(await read(simulation, 'end.field')).toEqual(before.map((value) => value + 3));
  });
});
