import { timeWires } from '../../src/cli/bench/scene.ts';
import { advanceTo, withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

/** Columns of one height, so that only the number of particles differs: 20,160 and 201,600. */
const COLUMNS = [
  [0.28, 0.3, 0.24],
  [0.84, 0.3, 0.8],
];

const searching = (editor) =>
  editor.add('search', { type: 'neighbour-search', inputs: { particles: 'end.particles', domain: 'domain.domain' } });

/** A dam break in 3D, after its first 10 steps. */
const scaling = (device) =>
  withScenes(device, 'sph/tank', { edit: searching }, async (start) => {
    const runs = [];
    for (const block of COLUMNS) {
      const set = { dim: 3, block, tank: [2 * block[0], 0.4, block[2]], viscosity: 0.005 };
      runs.push(await start({ set, watch: ['search.most'] }));
      await advanceTo(runs.at(-1), 10);
    }
    const bytes = runs.map(({ gpuBytes }) => gpuBytes);
    const seconds = await inTurns(
      runs.map((run) => () => run.advance()),
      8,
    );
    const rows = [];
    for (const [at, run] of runs.entries()) {
      const particles = Math.round(COLUMNS[at].reduce((a, b) => a * b) / 1e-6);
      const [search] = await timeWires(run, ['search.most'], 5);
      rows.push({
        particles,
        'search, ns each': (1e9 * search) / particles,
        'step, ns each': (1e9 * seconds[at]) / 8 / particles,
        'CG iterations': (await run.probes()).solverIterations,
        'bytes each': Math.round(bytes[at] / particles),
      });
    }
    return rows;
  });

const SCHEMES = ['joint', 'proxy', 'three-phase', 'plain'];

const SPLIT_SCENES = [
  { name: 'thick block in a tank, 2D', graph: 'sph/tank', set: { viscosity: 100, step: 0.004 }, frames: 125 },
  {
    name: 'thick block in a tank, 3D',
    graph: 'sph/tank',
    set: { viscosity: 100, step: 0.004, dim: 3, block: [0.2, 0.2, 0.2], tank: [0.2, 0.3, 0.2] },
    frames: 20,
  },
  { name: 'jellies in a pool, 3D', graph: 'jellies-in-sph', set: { resolution: 28, fps: 250 }, skip: 30, frames: 20 },
];

async function splits(device) {
  const rows = [];
  for (const { name, graph, set, skip = 1, frames } of SPLIT_SCENES) {
    await withScenes(device, graph, { set }, async (start) => {
      const runs = [];
      for (const scheme of SCHEMES) runs.push(await start({ set: { scheme } }));
      const newton = runs.map(() => 0);
      await inTurns(
        runs.map((run) => () => run.advance()),
        skip,
      );
      const seconds = runs.map(() => 0);
      for (let frame = 0; frame < frames; frame++) {
        for (const [at, taken] of (
          await inTurns(
            runs.map((run) => () => run.advance()),
            1,
          )
        ).entries()) {
          seconds[at] += taken;
          newton[at] += (await runs[at].probes()).newtonSteps;
        }
      }
      for (const [at, scheme] of SCHEMES.entries())
        rows.push({
          scene: name,
          scheme,
          'Newton steps': newton[at] / frames,
          'ms a frame': (1000 * seconds[at]) / frames,
          'speed-up': seconds[0] / seconds[at],
        });
    });
  }
  return rows;
}

/** Blood cells, in one channel of 640 x 240. */
const crowd = (device) =>
  withScenes(device, 'blood-cells', { set: { resolution: 640, fps: 400 } }, async (start) => {
    const counts = [
      [5, 3, 1],
      [20, 12, 1],
    ];
    const runs = [];
    for (const each of counts) runs.push(await start({ set: { counts: each } }));
    const jobs = runs.map((run) => () => run.advance());
    await inTurns(jobs, 10);
    const before = runs.map(({ steps }) => steps);
    const seconds = await inTurns(jobs, 40);
    const each = runs.map((run, at) => (1000 * seconds[at]) / (run.steps - before[at]));
    const rows = [];
    for (const [at, run] of runs.entries())
      rows.push({
        bodies: counts[at][0] * counts[at][1],
        'pressure iterations': (await run.probes()).pressureIterations,
        'ms a step': each[at],
        'over the first': each[at] / each[0],
      });
    return rows;
  });

export const SPH_PARTS = {
  sph: { title: 'The SPH step at two sizes', measure: scaling },
  splits: { title: 'Splits of barrier contact, against the joint solve', measure: splits },
  crowd: { title: '16 times the bodies on one grid', measure: crowd },
};
