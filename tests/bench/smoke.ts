import { profiled } from '../../src/cli/bench/profile.ts';
import { sum } from '../methods/harness/check.ts';
import { advanceTo, withScenes } from '../methods/harness/scene.ts';

const FRAMES = { skipped: 2, timed: 3 };
const PARTS = {
  projection: /smoke\/project\//,
  recovery: /smoke\/(transform|solve|inverse)\b/,
  fit: /smoke\/curlFlow\//,
  advection: /smoke\/advect/,
};

/** The first frames of smoke-plume in a cube, with its sphere and its warm start, timed dispatch by dispatch. */
export async function smokeRecovery(device) {
  const rows = [];
  for (const resolution of [64, 128]) {
    const set = { resolution, 'domain.size': [1, 1, 1], 'ball.centre': [0.5, 0.5, 0.5] };
    await withScenes(device, 'smoke-plume', { set }, async (start) => {
      const simulation = await start();
      await advanceTo(simulation, FRAMES.skipped);
      const [before, { gpuBytes }] = [simulation.steps, simulation];
      const timings = await profiled(simulation, () => advanceTo(simulation, FRAMES.skipped + FRAMES.timed));
      const milliseconds = (part) =>
        (1000 * sum(timings.filter(({ node }) => part.test(node)).map(({ seconds }) => seconds))) /
        (simulation.steps - before);
      rows.push({
        grid: `${resolution}³`,
        iterations: (await simulation.probes()).pressureIterations,
        ...Object.fromEntries(Object.entries(PARTS).map(([name, part]) => [`${name}, ms`, milliseconds(part)])),
        'recovery / projection': milliseconds(PARTS.recovery) / milliseconds(PARTS.projection),
        'bytes a cell': gpuBytes / resolution ** 3,
      });
    });
  }
  return rows;
}
