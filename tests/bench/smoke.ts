import { timeWires } from '../../src/cli/bench/scene.ts';
import { readSmall } from '../methods/harness/read.ts';
import { advanceTo, withScenes } from '../methods/harness/scene.ts';

const ROUNDS = 5;
const FRAMES = 3;
/** Each needs the one before it. */
const STAGES = ['smoke/buoyancy.velocity', 'smoke/project.velocity', 'smoke/flux.velocity', 'smoke/inverse.field'];

/** The young plume of smoke-plume in a cube, with its sphere. Each time is a difference of two reads of the next substep. */
export async function smokeRecovery(device) {
  const rows = [];
  for (const resolution of [64, 128]) {
    const set = { resolution, 'domain.size': [1, 1, 1], 'ball.centre': [0.5, 0.5, 0.5] };
    await withScenes(device, 'smoke-plume', { set }, async (start) => {
      const simulation = await start();
      await advanceTo(simulation, FRAMES);
      const { gpuBytes } = simulation;
      const [forced, projected, blended, recovered] = await timeWires(simulation, STAGES, ROUNDS);
      const [projection, recovery] = [projected - forced, recovered - blended];
      rows.push({
        grid: `${resolution}³`,
        iterations: (await readSmall(simulation, 'smoke.iterations'))[0],
        'projection, ms': 1000 * projection,
        'recovery, ms': 1000 * recovery,
        'recovery / projection': recovery / projection,
        'bytes a cell, whole solver': gpuBytes / resolution ** 3,
      });
    });
  }
  return rows;
}
