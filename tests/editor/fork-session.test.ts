import { expect, onTestFinished, test } from 'vitest';
import { changesBetween } from '../../editor/lab/fork/changes.ts';
import ForkTool from '../../editor/lab/fork/worker/tool.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { edited, withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, math, node, probe, simulationEnd } from '../support/graphs.ts';
import { startSession } from './session.ts';

/** A sum that gains `gain` a frame, and fails once it would pass `limit`. */
const summing = (gain, { limit = 1e6, first = 0 } = {}) =>
  graphOf({
    sim: node('simulation', { sum: first, frames: 8 }),
    add: math('a + b / (a + b < c)', { a: 'sim.sum', b: gain, c: limit }),
    end: simulationEnd({ sum: 'add.number' }),
    sum: probe('end.sum'),
  });

/** A session forked at frame 3, on a device that counts its live buffers. */
async function forked(graph = summing(1), transport = {}) {
  const gpu = await testGpu();
  const live = new Set();
  const createBuffer = (descriptor) => {
    const buffer = gpu.device.createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    live.add(buffer);
    return Object.assign(buffer, { destroy: () => live.delete(buffer) && destroy() });
  };
  const get = (device, name) =>
    name === 'createBuffer' ? createBuffer : (device[name].bind?.(device) ?? device[name]);
  const page = await startSession({ ...gpu, device: new Proxy(gpu.device, { get }) }, graph, transport);
  onTestFinished(() => page.session.stop());
  const tool = new ForkTool(page.session);
  await page.goTo(3);
  expect(await tool.fork()).toEqual({ graph });
  const sums = () =>
    page.session.use(async () => {
      const { driver, run } = page.session;
      const runs = driver ? [driver.branches.A.run, driver.branches.B.run] : [run];
      return Promise.all(runs.map(async ({ simulation }) => (await simulation.probes()).sum));
    });
  /** The buffers that are not the document's run's. It ends that run. */
  const leaked = () =>
    page.session.use(async (simulation) => {
      simulation.destroy();
      return live.size;
    });
  return Object.assign(page, { tool, sums, leaked });
}

test.each([
  ['with a cache', 2 ** 26],
  ['with none', 0],
])('%s, the branches move in step, and no further back than the fork', async (_, budgetBytes) => {
  const page = await forked(summing(1), { budgetBytes });
  expect((await page.goTo(4)).fork).toMatchObject({ at: 3, identical: true });
  await page.edit(summing(10));
  const { fork } = await page.goTo(6);
  expect(await page.sums()).toEqual([6, 24]);
  expect(fork).toMatchObject({ identical: false, compared: 'sum', difference: { largest: 18 }, sample: { frame: 6 } });
  expect(fork.branches.A.cost.steps).toBe(1);
  expect((await page.goTo(0)).frame).toBe(3);
  expect(await page.sums()).toEqual([3, 3]);
  await page.settle(() => page.session.stepBy(2));
  expect(await page.sums()).toEqual([5, 23]);
  expect(await page.session.playOn()).toEqual({ refusal: expect.stringContaining('Keep one') });

  await page.edit(summing(10, { first: 100 }));
  expect((await page.settle(() => page.session.reset())).fork.at).toBe(0);
  await page.goTo(2);
  expect(await page.sums()).toEqual([2, 120]);
});

test('a branch that fails stops alone, and an edit tries it again from the fork', async () => {
  const page = await forked(summing(1, { limit: 9.5 }));
  await page.edit(summing(2, { limit: 6 }));
  const { fork, fault, frame } = await page.goTo(8);
  expect([frame, fault, fork.branches.A.fault]).toEqual([8, undefined, undefined]);
  expect(fork.branches.B).toMatchObject({ frame: 4, fault: { frame: 5 } });
  expect(fork.difference).toMatch(/^B has no frame after 4/);
  expect((await page.goTo(3)).fork.identical).toBe(true);
  await page.goTo(7);
  expect(await page.sums()).toEqual([7, 5]);
  expect((await page.goTo(20)).fault).toMatchObject({ frame: 10 });

  expect(await page.edit(summing(2))).toMatchObject({ frame: 3, fault: undefined });
  await page.goTo(12);
  expect(await page.sums()).toEqual([9, 21]);
});

test('a branch that blows up names the first node at fault, and not the one that noticed', async () => {
  const doubling = (limit) =>
    edited(summing(1, { limit }), (editor) => {
      editor.add('after', math('2 * a', { a: 'add.number' }));
      editor.link('after.number', 'end.sum');
    });
  const page = await forked(doubling(1e6));
  await page.edit(doubling(20));
  const { A, B } = (await page.goTo(6)).fork.branches;
  expect([A.frame, B.frame, B.fault.node]).toEqual([6, 4, 'add']);
  expect(B.fault.message).toContain('noticed at node "after"');
});

test.each([
  ['A', 7, [1]],
  ['B', 43, [1, 10]],
])(
  'once %s is kept, it goes on with its own state, past and record, and the other is freed',
  async (name, sum, gains) => {
    const page = await forked();
    await page.edit(summing(10));
    await page.goTo(6);
    await page.tool.keep(name);
    expect([page.state.fork, page.state.frame]).toEqual([undefined, 6]);
    await page.goTo(7);
    expect(await page.sums()).toEqual([sum]);
    expect(page.session.run.trail.map(({ graph }) => graph.nodes.add.params.b)).toEqual(gains);
    await page.goTo(1);
    expect(await page.sums()).toEqual([1]);
    expect(await page.leaked()).toBe(0);
  },
);

test('a run that stands within a frame is forked from the start of that frame', async () => {
  const halves = edited(summing(1), (editor) => {
    editor.add('step', node('substep', { limit: 0.021 }));
    editor.level.nodes.end.inputs.dt = 'step.dt';
  });
  const page = await forked(halves);
  await page.tool.keep('B');
  await page.session.use((simulation) => simulation.substep());
  expect(await page.sums()).toEqual([7]);
  await page.tool.fork();
  expect(await page.sums()).toEqual([6, 6]);
});

test('opening another graph ends the fork, and a graph with no state is not forked', async () => {
  const page = await forked();
  expect(await page.tool.fork()).toEqual({ refusal: expect.stringContaining('forked already') });
  expect((await page.open(graphOf({ two: math('1 + 1') }))).fork).toBeUndefined();
  expect(await page.tool.fork()).toEqual({ refusal: expect.stringContaining('no state') });
  expect(await page.leaked()).toBe(0);
});

test('the changes are listed by node, and an edited copy of a library group lists only its edit', () => {
  const graph = presets.get('dam-break');
  const changed = edited(withSettings(graph, { transfer: 'pic' }), (editor) => {
    editor.inside('liquid').add('extra', { type: 'box' });
    editor.level.nodes.column = { type: 'sphere' };
    editor.level.nodes.view.inputs.particles = 'seed.particles';
    editor.set('seed.perAxis', 3);
  });
  expect(changesBetween([graph, graph], library)).toEqual([]);
  expect(changesBetween([graph, changed], library).map(({ name, values }) => [name, ...values])).toEqual([
    ['transfer', 'apic', 'pic'],
    ['column', 'Box', 'Sphere'],
    ['seed.perAxis', '2', '3'],
    ['liquid/extra', '–', 'Box'],
    ['view.particles', 'end.particles', 'seed.particles'],
  ]);
});
