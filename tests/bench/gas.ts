import { profiled, timeFrames } from '../../src/cli/bench/profile.ts';
import { countParticles } from '../../src/cli/start.ts';
import { withScenes } from '../methods/harness/scene.ts';

const BLAST = { dim: 3, radius: 0.15, thickness: 0.06 };
/** Mach 0.01, where sound crosses many cells in a step, and the solve is hardest. */
const BREEZE = {
  ...BLAST,
  pressure: 1e4,
  density: 1.4,
  'air.pressure': 1e4,
  'step.ambient': 1e4,
  'charge.velocity': [1, 0, 0],
};

const alone = (editor) => {
  editor.replace('step', { type: 'group', version: 1, group: 'gas-step' });
  editor.link('sim.particles', 'end.particles');
  editor.disconnect('seed.shape');
};

/** Frames are as many steps long on every grid: `rate` is the frames in a second, for each cell of a side. */
const SCENES = {
  'blast, alone': { set: BLAST, edit: alone, rate: 20 },
  'blast in a shell': { set: BLAST, rate: 20 },
  'Mach 0.01, alone': { set: BREEZE, edit: alone, rate: 2 },
};

const open = (device, { set, edit, rate }, resolution, work) =>
  withScenes(device, 'exploding-shell', { edit }, async (start) =>
    work(await start({ set: { ...set, resolution, fps: rate * resolution } })),
  );

async function scaling(device) {
  const rows = [];
  for (const [scene, settings] of Object.entries(SCENES)) {
    for (const resolution of [32, 48, 64]) {
      await open(device, settings, resolution, async (simulation) => {
        await timeFrames(simulation, 2);
        let [least, iterations] = [Number.POSITIVE_INFINITY, 0];
        for (let round = 0; round < 4; round++) {
          const { seconds, steps } = await timeFrames(simulation, 1);
          least = Math.min(least, seconds / steps);
          iterations += (await simulation.probes()).pressureIterations / 4;
        }
        rows.push({
          scene,
          grid: `${resolution}^3`,
          particles: await countParticles(simulation),
          iterations,
          'ms a step': 1000 * least,
          'ns a cell': (1e9 * least) / resolution ** 3,
          'bytes a cell': simulation.gpuBytes / resolution ** 3,
        });
      });
    }
  }
  return rows;
}

/** A fused dispatch is shared evenly among its nodes. */
async function byNode(device) {
  const rows = new Map();
  const scenes = ['blast, alone', 'blast in a shell'];
  for (const scene of scenes) {
    await open(device, SCENES[scene], 64, async (simulation) => {
      await timeFrames(simulation, 2);
      const before = simulation.steps;
      for (const { node, seconds } of await profiled(simulation, () => timeFrames(simulation, 3))) {
        const paths = node.split(' + ');
        for (const path of paths) {
          const name = path.replace(/^step\//, '').replace(/^motion\/.*/, 'motion');
          if (!rows.has(name)) rows.set(name, { node: name, ...Object.fromEntries(scenes.map((key) => [key, 0])) });
          rows.get(name)[scene] += (1000 * seconds) / paths.length / (simulation.steps - before);
        }
      }
    });
  }
  return [...rows.values()].sort((a, b) => b[scenes[1]] - a[scenes[1]]).filter((row) => row[scenes[1]] > 0.1);
}

export const GAS_PARTS = {
  gas: { title: 'A compressible gas by grid (target: iterations at most double from 32^3 to 64^3)', measure: scaling },
  'gas-nodes': { title: 'A step of the gas at 64^3, in ms by node', measure: byNode },
};
