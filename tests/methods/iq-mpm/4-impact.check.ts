import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, mean, sum, within } from '../harness/check.ts';
import { readParticles, readSmall } from '../harness/read.ts';
import { type Edit, expose, PAPER, together, withoutInterface } from './edits.ts';

const [PUSHED, INSIDE] = ['Speed of the disc', 'Most water inside the disc'];
const [SOLVED, KEPT] = ['Largest change of momentum in a solve', 'Momentum that the particles keep'];
const RADIUS = 0.12;
const GAINS = { mustFail: [KEPT], mustHold: [SOLVED, PUSHED, INSIDE] };
const GRIDS = {
  solidBefore: ['predictSolid.velocity', 'predictSolid.mass'],
  solidAfter: ['couple.solidVelocity', 'predictSolid.mass'],
  liquidBefore: ['predictLiquid.velocity', 'predictLiquid.lumped'],
  liquidAfter: ['couple.liquidVelocity', 'predictLiquid.lumped'],
};

const probed: Edit = (editor) => {
  editor.replace('water', { type: 'sphere', params: { centre: [0.25, 0.5, 0.5], radius: 0.1 } });
  const step = editor.inside('step');
  for (const [id, [velocity, mass]] of Object.entries(GRIDS)) {
    step.add(id, { type: 'momentum-probe', inputs: { velocity, mass } });
    expose(step, id, 'Vector', `${id}.momentum`);
  }
};

/** Along x, of the particles themselves. */
async function momentumOf(simulation: Simulation): Promise<number> {
  const both = [await readParticles(simulation, 'end.solid'), await readParticles(simulation, 'end.liquid')];
  return sum(both.flat().map(({ mass, velocity }) => mass * velocity[0]));
}

const uncoupled = together(withoutInterface, (editor) => editor.set('step.positionCorrection', false));

export default {
  title: 'A ball of water hits a free disc',
  about: `With no gravity, a ball of water at 1 m/s hits a disc at rest, at 64², and a ball at 32³. The momentum on both grids is summed before and after a solve, in each frame of the first 0.24 s.
Water counts as inside once it is a cell deep. With no interface and no position correction, it passes through.
The particles gain some momentum all the same: the interface points bring mass to a solve, and leave after it. Overlap Impulse takes most of that back, so the paper's step is the baseline of that figure.
Its bounds were set from these runs, and are wider at 32³, where the ball of water has a radius of 3 cells.`,
  graph: 'iq-mpm/ball',
  set: { gravity: [0, 0, 0], flow: [1, 0, 0], radius: RADIUS, fps: 100 },
  cases: [
    { name: '2D', slow: true },
    { name: '2D, no Overlap Impulse', set: PAPER, ...GAINS, slow: true },
    { name: '2D, 128²', set: { resolution: 128 }, slow: true },
    { name: '2D, 128², no Overlap Impulse', set: { ...PAPER, resolution: 128 }, ...GAINS, slow: true },
    { name: '3D', set: { dim: 3, resolution: 32 }, slow: true },
    { name: '3D, 64³', set: { dim: 3, resolution: 64 }, slow: true },
    { name: '2D, no interface', edit: uncoupled, mustFail: [PUSHED, INSIDE], slow: true },
  ],
  async measure(start, set) {
    const watch = Object.keys(GRIDS).map((id) => `step.${id}`);
    const simulation = await start({ edit: probed, watch });
    const dx = 1 / ((set.resolution as number) ?? 64);
    const first = await momentumOf(simulation);
    let [change, inside, speed] = [0, 0, 0];
    while (simulation.frame < 24) {
      await simulation.advance();
      const momenta: number[][] = [];
      for (const path of watch) momenta.push(await readSmall(simulation, path));
      const [a, b, c, d] = momenta;
      const total = Math.hypot(...a.map((_, axis) => a[axis] + c[axis]));
      change = Math.max(change, Math.hypot(...a.map((_, axis) => b[axis] + d[axis] - a[axis] - c[axis])) / total);
      const [disc, water] = [
        await readParticles(simulation, 'end.solid'),
        await readParticles(simulation, 'end.liquid'),
      ];
      const centre = disc[0].position.map((_, axis) => mean(disc.map(({ position }) => position[axis])));
      const isInside = ({ position }: (typeof water)[number]) =>
        Math.hypot(...position.map((x, axis) => x - centre[axis])) < RADIUS - dx;
      inside = Math.max(inside, (100 * water.filter(isInside).length) / water.length);
      speed = mean(disc.map(({ velocity }) => velocity[0]));
    }
    const kept = (100 * (await momentumOf(simulation))) / first;
    return {
      figures: {
        [SOLVED]: { value: change, max: 1e-4 },
        [KEPT]: within(kept, 100, set.resolution === 32 ? 15 : 5, '%'),
        [PUSHED]: { value: speed, unit: 'm/s', min: 0.1, max: 0.6 },
        [INSIDE]: { value: inside, unit: '%', max: 1 },
      },
    };
  },
} satisfies Check;
