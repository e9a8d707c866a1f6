import { describe, expect, onTestFinished, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { PipelineCache } from '../../src/gpu/pipelines.ts';
import { edited, withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, group, math, node, probe, simulationEnd } from '../support/graphs.ts';
import { startSession } from './session.ts';
import { counter, grinder } from './small-graphs.ts';

async function start(graph, transport = {}) {
  const page = await startSession(await testGpu(), graph, transport);
  onTestFinished(() => page.session.stop());
  return page;
}
const total = (page) => page.session.use(async (simulation) => (await simulation.probes()).total);
const ranges = ({ state }) =>
  state.cache.ranges.map(({ first, last, stale }) => `${first}-${last}${stale ? ' stale' : ''}`);
const add = (amount) => (simulation) =>
  simulation.touch(async (parts, storage) => {
    const [[value]] = await storage.read(parts.get('x.value'), 1);
    storage.write(parts.get('x.value'), [value + amount]);
  });

describe('an edit', () => {
  test('takes effect on the running state, and only the last of a burst is compiled', async () => {
    const page = await start(counter());
    await page.goTo(3);
    const seen = [];
    page.session.onChange(async ({ graph }) => void seen.push(graph.nodes.add.params.b));
    await page.settle(() => {
      for (let by = 2; by <= 10; by++) page.session.update(counter({ by }));
    });
    expect(seen).toEqual([10]);
    expect((await page.goTo(5)).history.probes.total).toEqual([0, 1, 2, 3, 13, 23]);
  });

  test('that is broken names its node, and the last good graph runs on', async () => {
    const page = await start(counter());
    const { fault } = await page.edit(withSettings(counter(), { 'add.formula': 'a + nonsense' }));
    expect(fault).toEqual({ node: 'add', message: expect.stringMatching(/^(?!Node).*nonsense/) });
    await page.goTo(2);
    expect([await total(page), page.state.fault]).toEqual([2, fault]);
    expect((await page.edit(counter())).fault).toBeUndefined();
  });

  test("inside one of the graph's groups is blamed by the path of the node that uses it", async () => {
    const groups = { inner: group({}, { sum: math('1', { typo: 1 }) }, { value: 'sum.number' }) };
    const page = await start(graphOf({ user: node('group', {}, { group: 'inner' }) }, { groups }));
    expect([page.state.running, page.state.fault.node]).toEqual([false, 'user/sum']);
  });

  test('that removes the whole solver loses no run, once it is undone', async () => {
    const page = await start(counter());
    await page.goTo(3);
    await page.edit(graphOf({}));
    expect([(await page.edit(counter())).frame, await total(page), ranges(page)]).toEqual([3, 3, ['0-3']]);
  });

  test('to the first state applies at frame 0, and waits for a reset later', async () => {
    const page = await start(counter());
    expect((await page.edit(counter({ first: 10 }))).needsReset).toBe(false);
    await page.goTo(2);
    expect([(await page.edit(counter({ first: 20 }))).needsReset, await total(page)]).toEqual([true, 12]);
    const { frame, needsReset, history } = await page.settle(() => page.session.reset());
    expect([frame, needsReset, history.probes.total, ranges(page)]).toEqual([0, false, [20], ['0-0']]);
  });

  test('that mends a warning takes it away', async () => {
    const damBreak = withSettings(presets.get('dam-break'), { dim: 2, resolution: 12 });
    const capped = edited(damBreak, (editor) =>
      editor.inside('liquid').inside('project').set('solve.maxIterations', 1),
    );
    const page = await start(capped);
    const message = expect.stringMatching(/^the solve stopped after 1 iterations/);
    expect((await page.goTo(1)).warnings).toEqual([{ node: 'liquid/project/solve', frame: 1, message }]);
    expect((await page.edit(damBreak)).warnings).toEqual([]);
  });
});

test('a run that fails pauses, says where, and carries on once mended', async () => {
  const failing = withSettings(counter(), { 'add.formula': 'a + b / (a < 2)' });
  const page = await start(failing, { playing: true });
  const { fault, frame } = await page.until(({ fault, playing }) => fault && !playing);
  expect([frame, fault]).toEqual([2, { node: 'add', frame: 3, message: expect.stringContaining('not finite') }]);
  await page.edit(counter());
  expect([(await page.goTo(3)).fault, await total(page)]).toEqual([undefined, 3]);
});

test('a graph wired from nothing has types before it compiles, and starts at frame 0', async () => {
  const page = await start(graphOf({}));
  expect(page.state).toMatchObject({ running: true, still: true, fault: undefined });
  await page.goTo(4);
  const nodes = {
    domain: node('domain', { dim: 2, resolution: 8 }),
    seed: node('seed-particles', { domain: 'domain.domain' }),
    sim: node('simulation', { particles: 'seed.particles' }),
    sort: node('sort', { particles: 'sim.particles', domain: 'domain.domain' }),
    advect: node('advect', { particles: 'sort.particles' }),
    end: simulationEnd({ particles: 'advect.particles' }),
    spare: node('spline-weights', { domain: 'domain.domain' }),
  };
  expect((await page.edit(graphOf(nodes))).fault.node).toBe('advect');
  const { types } = await page.until(({ types }) => types['sort.particles']);
  expect(types['end.particles'].offers).toContain('velocity');
  expect(types['spare.weights'].domain).toMatch(/^8 x 8 cells/);
  const whole = await page.edit(graphOf({ ...nodes, end: simulationEnd({ particles: 'sort.particles' }) }));
  expect(whole).toMatchObject({ frame: 0, still: false, needsReset: false, fault: undefined });
});

test('a graph with no zone plays if it depends on the time', async () => {
  const page = await start(graphOf({ clock: math('time'), now: probe('clock.number') }), { playing: true });
  expect((await page.until(({ frame }) => frame === 2)).history.probes.now[2]).toBeCloseTo(2 / 24, 6);
});

describe('the cache', () => {
  test('marks frames from before an edit, and forgives them on undo', async () => {
    const page = await start(counter());
    await page.goTo(6);
    await page.edit(counter({ by: 10 }));
    expect(ranges(page)).toEqual(['0-6 stale']);
    await page.edit(counter());
    expect(ranges(page)).toEqual(['0-6']);
  });

  test('carries on from any frame with the edited graph, and what followed turns stale', async () => {
    const page = await start(counter());
    await page.goTo(4);
    await page.edit(counter({ by: 10 }));
    await page.goTo(8);
    expect(ranges(page)).toEqual(['0-4 stale', '5-8']);
    await page.goTo(2);
    expect(await total(page)).toBe(2);
    page.session.onBeforeFrame(async ({ frame }) => void (frame === 3 && page.set({ playing: false })));
    page.set({ playing: true });
    const { history } = await page.until(({ frame }) => frame === 4);
    expect([history.probes.total, ranges(page)]).toEqual([
      [0, 1, 2, 12, 22],
      ['0-2 stale', '3-4', '5-8 stale'],
    ]);
  });

  test('replays a stir, and gives way to a new one', async () => {
    const page = await start(counter());
    await page.goTo(1);
    await page.session.use(add(100));
    await page.goTo(4);
    await page.goTo(0);
    page.session.onBeforeFrame(async (simulation) => {
      if (simulation.frame !== 2) return;
      page.set({ playing: false });
      await add(1000)(simulation);
    });
    page.set({ playing: true });
    const { history } = await page.until(({ frame }) => frame === 3);
    expect([history.probes.total, ranges(page)]).toEqual([
      [0, 1, 102, 1103],
      ['0-3', '4-4 stale'],
    ]);
  });

  test('keeps to its budget, and an evicted frame is simulated again', async () => {
    const page = await start(counter(), { budgetBytes: 70_000 });
    await page.goTo(10);
    expect(ranges(page)).toEqual(['0-0', '8-10']);
    expect(page.state.cache.bytes).toBeLessThanOrEqual(70_000);
    expect((await page.settle(() => page.session.seek(6, false))).frame).toBe(8);
    await page.goTo(5);
    expect([await total(page), ranges(page)]).toEqual([5, ['0-0', '3-5']]);
    page.set({ budgetBytes: 0 });
    await page.goTo(2);
    expect([await total(page), ranges(page)]).toEqual([2, []]);
  });

  test('is taken over by a new worker', async () => {
    const old = await start(counter());
    await old.goTo(2);
    await old.edit(counter({ by: 5 }));
    await old.goTo(4);
    const page = await start(graphOf({}));
    await page.open(counter({ by: 5 }), structuredClone(old.session.handOver()));
    expect([page.state.frame, page.state.needsReset, await total(page)]).toEqual([4, false, 12]);
    expect(ranges(page)).toEqual(['0-2 stale', '3-4']);
  });
});

describe('playing', () => {
  const framesSeen = async (page, count) => {
    const frames = [];
    page.session.onChange(async ({ frame }) => void frames.push(frame));
    page.set({ playing: true });
    await page.until(() => frames.length >= count);
    return frames.slice(0, count);
  };

  test('goes on past the last frame, or loops', async () => {
    expect(await framesSeen(await start(counter({ frames: 2 })), 5)).toEqual([1, 2, 3, 4, 5]);
    expect(await framesSeen(await start(counter({ frames: 2 }), { loop: true }), 5)).toEqual([1, 2, 0, 1, 2]);
  });

  test('never runs ahead of real time', async () => {
    const page = await start(counter({ fps: 50 }));
    const began = performance.now();
    await framesSeen(page, 11);
    expect(performance.now() - began).toBeGreaterThan(195);
  });

  test('a step forward replaces a stale frame, and a step back shows one', async () => {
    const page = await start(counter());
    await page.goTo(3);
    await page.edit(counter({ by: 10 }));
    await page.settle(() => page.session.stepBy(-1));
    expect(await total(page)).toBe(2);
    await page.settle(() => page.session.stepBy(1));
    expect(await total(page)).toBe(12);
  });

  test('loses no key press', async () => {
    const page = await start(counter());
    for (const frames of [1, 1, 1, -1, 1]) page.session.stepBy(frames);
    await page.until(({ frame, target }) => frame > 0 && target === undefined);
    expect(page.state.frame).toBe(3);
  });
});

describe('a frame that would take hours', () => {
  async function stuck() {
    const page = await start(grinder());
    await new Promise((resolve) => {
      page.session.onBeforeFrame(async () => resolve());
      page.set({ playing: true });
    });
    return page;
  }

  test('ends on Stop', async () => {
    const page = await stuck();
    expect(await page.session.stop()).toBe(true);
    expect(page.state).toMatchObject({ frame: 0, fault: undefined });
  });

  test('gives way to an edit, and to another document', async () => {
    const page = await stuck();
    page.session.update(grinder({ substeps: 1, passes: 1 }));
    await page.until(({ frame }) => frame > 0);
    const other = await stuck();
    await other.open(counter());
    await other.until(({ history }) => history.probes.total?.[2] === 2);
    expect([page.state.fault, other.state.fault]).toEqual([undefined, undefined]);
  });
});

test('another document calls off the kernels that wait to be compiled', async () => {
  const page = await start(graphOf({}));
  const { device } = await testGpu();
  const create = device.createShaderModule;
  let modules = 0;
  await new Promise((resolve) => {
    device.createShaderModule = (descriptor) => {
      if (++modules === 1) resolve(page.open(graphOf({})));
      return create.call(device, descriptor);
    };
    // It has about a hundred kernels, none of which was compiled before.
    page.session.open(withSettings(presets.get('dam-break'), { dim: 3, resolution: 8 }), 2);
  }).finally(() => delete device.createShaderModule);
  expect(modules).toBeLessThanOrEqual(PipelineCache.of(device).width);
  expect(page.state).toMatchObject({ running: true, progress: undefined, fault: undefined });
});
