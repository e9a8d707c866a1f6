import { expect, onTestFinished, test } from 'vitest';
import ForkTool from '../../editor/lab/fork/worker/tool.ts';
import ExperimentTool from '../../editor/lab/worker/experiment.ts';
import { library } from '../../nodes/index.ts';
import { readJson } from '../../src/graph/file.ts';
import { checksumOf } from '../../src/lab/experiment/checksum.ts';
import { experimentFromJson, serializeExperiment } from '../../src/lab/experiment/format.ts';
import { Replay } from '../../src/lab/experiment/replay.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, math, node, probe, simulationEnd } from '../support/graphs.ts';
import { randomInts, start } from '../support/running.ts';
import { startSession } from './session.ts';
import { counter } from './small-graphs.ts';

async function open(graph, transport = {}) {
  const page = await startSession(await testGpu(), graph, transport);
  onTestFinished(() => page.session.stop());
  expect(page.state.fault).toBeUndefined();
  const tool = new ExperimentTool(page.session);
  const record = async () => experimentFromJson(readJson(serializeExperiment(await tool.record()), 'x'), 'x');
  const checksum = () => page.session.use(async (simulation) => checksumOf(await simulation.snapshot()));
  return Object.assign(page, { tool, record, checksum });
}

/** Its state depends on every setting at every frame, and on when `y` was last added. */
const mixer = ({ first, by, fps, hasY, isBroken }) =>
  graphOf({
    sim: node('simulation', { x: first, fps, ...(hasY ? { y: by } : {}) }),
    timed: math('a + b * c', { a: 'sim.x', b: 'sim.time', c: 100 }),
    mix: math(isBroken ? 'nonsense' : '0.9 * a + b + c', {
      a: 'timed.number',
      b: by,
      c: hasY ? 'sim.y' : 0,
    }),
    ...(hasY ? { grow: math('a + 1', { a: 'sim.y' }) } : {}),
    end: simulationEnd({ x: 'mix.number', ...(hasY ? { y: 'grow.number' } : {}) }),
    total: probe('end.x'),
  });

test.each([1, 2, 3, 4])(
  'after any edits, scrubs and resets, the record leads to the present state: %i',
  async (seed) => {
    let settings = { first: 0, by: 1, fps: 1000, hasY: false, isBroken: false };
    // The even seeds have room for only a few frames.
    const page = await open(mixer(settings), { budgetBytes: seed % 2 ? 2 ** 24 : 90_000 });
    const edit = (change) => {
      settings = { ...settings, isBroken: false, ...change };
      return page.edit(mixer(settings));
    };
    const draws = randomInts(120, 60, seed);
    let most = 0;
    for (let at = 0; at < draws.length; at += 2) {
      const [kind, amount] = [draws[at] % 20, draws[at + 1]];
      if (kind < 6) await page.goTo(page.state.frame + 1 + (amount % 3));
      else if (kind < 9) await page.goTo(Math.max(0, page.state.frame - (amount % 5)));
      else if (kind < 13) await edit({ by: amount % 3 });
      else if (kind < 16) await edit({ hasY: !settings.hasY });
      else if (kind === 16) await edit({ fps: 700 + 300 * (amount % 2) });
      else if (kind === 17) await edit({ first: amount % 2 });
      else if (kind === 18) await edit({ isBroken: !settings.isBroken });
      else if (amount % 2) await page.settle(() => page.session.reset());
      if (at % 6 || page.state.frame === 0) continue;

      const experiment = await page.record();
      const simulation = await start(experiment.graphs[0], { library });
      const replay = new Replay(experiment, simulation, { update: (graph) => simulation.update(graph) });
      while (simulation.frame < experiment.frames) await replay.perform().then(() => simulation.advance());
      expect(await replay.verdict(experiment.adapter)).toMatch(/is the recorded one/);
      await replay.perform();
      expect(await checksumOf(await simulation.snapshot())).toBe(await page.checksum());
      most = Math.max(most, experiment.edits.length);
    }
    expect(most).toBeGreaterThan(2);
  },
);

test('a paused drag is one edit, an undone one is none, and Reset starts the record again', async () => {
  const page = await open(counter({ by: 5 }));
  await page.edit(counter());
  await page.goTo(2);
  for (const by of [2, 3, 4]) await page.edit(counter({ by }));
  await page.goTo(4);
  for (const by of [9, 4]) await page.edit(counter({ by }));
  await page.goTo(5);
  const { graphs, edits } = await page.record();
  expect([graphs[0], page.state.marks]).toEqual([counter(), [2]]);
  expect(edits).toEqual([{ frame: 2, steps: 2, changes: [{ set: ['nodes', 'add', 'params', 'b'], to: 4 }] }]);
  await page.settle(() => page.session.reset());
  expect(await page.record()).toMatchObject({ frames: 0, edits: [], graphs: [counter({ by: 4 })] });
});

test.each([
  ['A', ['2: 10']],
  ['B', ['2: 10', '4: 100']],
])('the record of a fork is that of the branch kept: %s', async (kept, made) => {
  const page = await open(counter());
  const fork = new ForkTool(page.session);
  await page.goTo(2).then(() => page.edit(counter({ by: 10 })));
  await page.goTo(4).then(() => fork.fork());
  await page.edit(counter({ by: 100 })).then(() => page.goTo(6));
  await fork.keep(kept);
  const { frames, edits } = await page.record();
  expect([frames, edits.map(({ frame, changes }) => `${frame}: ${changes[0].to}`)]).toEqual([6, made]);
});

test('an experiment that is saved within a frame ends where that frame began', async () => {
  const page = await open(
    graphOf({
      sim: node('simulation', { x: 0 }),
      step: node('substep', { limit: 0.021 }),
      add: math('a + 1', { a: 'sim.x' }),
      end: simulationEnd({ x: 'add.number', dt: 'step.dt' }),
    }),
  );
  await page.goTo(2);
  const whole = await page.record();
  await page.session.use((simulation) => simulation.substep());
  expect([whole.steps, await page.record()]).toEqual([4, whole]);
});

test('a replay follows scrubbing and Reset, and once stopped follows the document', async () => {
  const page = await open(counter(), { budgetBytes: 90_000 });
  for (const [frame, by] of [
    [2, 10],
    [5, 100],
  ])
    await page.goTo(frame).then(() => page.edit(counter({ by })));
  const totals = (await page.goTo(8)).history.probes.total;
  const experiment = await page.record();

  await page.open(experiment.graphs[0]);
  const news = [];
  await page.settle(() => page.tool.replay(experiment, (item) => void news.push(item)));
  expect((await page.goTo(8)).history.probes.total).toEqual(totals);
  expect(news).toEqual([{ made: 1 }, { made: 2 }, { verdict: expect.stringMatching(/is the recorded one/) }]);
  for (const frame of [5, 1, 7, 3, 8]) await page.goTo(frame);
  expect(await page.record()).toEqual(experiment);
  await page.settle(() => page.session.reset());
  expect(news.at(-1)).toEqual({ made: 0 });

  await page.goTo(4);
  await page.edit(counter({ by: 3 }));
  await page.settle(() => page.tool.stop());
  expect((await page.goTo(7)).history.probes.total).toEqual([0, 1, 2, 12, 22, 25, 28, 31]);
  expect((await page.record()).edits.map(({ frame }) => frame)).toEqual([2, 4]);
});
