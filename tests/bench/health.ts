import { advanceTo, withScenes } from '../methods/harness/scene.ts';

const SCENES = [
  ['dam-break', { resolution: 64 }],
  ['dam-break', { resolution: 64, dim: 2 }],
  ['mpm-drop', {}],
  ['smoke-plume', { resolution: 64 }],
  ['floating-box', { resolution: 32 }],
  ['solid-stack', {}],
];
const [SKIPPED, FRAMES, REPEATS] = [4, 4, 20];

async function seconds(work, times) {
  const start = performance.now();
  for (let time = 0; time < times; time++) await work();
  return (performance.now() - start) / 1000;
}

/** The tests that end a frame, run by themselves on what it left, less the readback that the frame has anyway. */
async function testSeconds({ evaluator: { runtime } }) {
  const { advance } = runtime.program;
  const after = advance.commands.slice(advance.commands.findLastIndex(({ kind }) => kind === 'repeat') + 1);
  const commands = after.filter(({ label }) => label !== 'copy');
  const loaded = await runtime.load(advance);
  const bound = loaded.filter((_, index) => commands.includes(advance.commands[index]));
  const run = (some) => () => runtime.executor.run(some, { inspect() {} });
  return {
    dispatches: bound.length,
    each: ((await seconds(run(bound), REPEATS)) - (await seconds(run([]), REPEATS))) / REPEATS,
  };
}

export async function healthCost(device) {
  const rows = [];
  for (const [name, set] of SCENES) {
    await withScenes(device, name, { set }, async (start) => {
      const simulation = await start();
      await advanceTo(simulation, SKIPPED);
      const before = simulation.steps;
      const frame = (await seconds(() => simulation.advance(), FRAMES)) / FRAMES;
      const { dispatches, each } = await testSeconds(simulation);
      rows.push({
        scene: [name, ...Object.entries(set).map((setting) => setting.join(' '))].join(', '),
        'steps a frame': (simulation.steps - before) / FRAMES,
        'frame, ms': 1000 * frame,
        'check, ms': 1000 * each,
        dispatches,
        'share, %': (100 * each) / frame,
      });
    });
  }
  return rows;
}
