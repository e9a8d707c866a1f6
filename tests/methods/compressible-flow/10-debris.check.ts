import { type Check, mean, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [CELLS, DENSITY, WIND] = [32, 10, 0.5];
const DX = 1 / CELLS;

/** The speed of a ball in the wind, under quadratic drag with a coefficient of 1. */
function dragged(volume: number, dim: number, time: number): number {
  const section = dim === 3 ? Math.PI * ((0.75 * volume) / Math.PI) ** (2 / 3) : 2 * Math.sqrt(volume / Math.PI);
  return WIND - 1 / (1 / WIND + (time * 0.5 * 1.4 * section) / (DENSITY * volume));
}

export default {
  title: 'Debris',
  about: `One particle of density ${DENSITY}, too small to take a fifth of any cell, starts at rest in a wind of ${WIND} m/s, on ${CELLS} cells a side. The grid cannot resolve its wake, so after 0.4 s
its speed need only be within a factor of 2.5 of a ball's with a drag coefficient of 1, and below the wind's. The baseline leaves such fragments out of the solve.`,
  graph: 'exploding-shell',
  set: {
    resolution: CELLS,
    fps: 10,
    pressure: 1,
    density: 1.4,
    'air.velocity': [WIND, 0, 0],
    'charge.velocity': [WIND, 0, 0],
    'inside.centre': [9, 9, 9],
    'outside.centre': [0.25 + DX / 4, 0.5 + DX / 4, DX / 4],
    'outside.radius': DX / 4,
    'seed.jitter': 0,
    youngs: 10,
  },
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'The threshold alone', set: { 'step/classify.debris': false }, mustFail: ['Speed'], slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 4);
    const particles = await readParticles(simulation);
    const ball = dragged(sum(particles.map(({ mass }) => mass)) / DENSITY, Number(set.dim ?? 2), simulation.time);
    const speed = mean(particles.map(({ velocity }) => velocity[0]));
    return {
      figures: {
        Particles: { value: particles.length, min: 1, max: 1 },
        "A ball's speed": { value: ball, unit: 'm/s' },
        Speed: { value: speed, unit: 'm/s', min: ball / 2.5, max: Math.min(2.5 * ball, WIND) },
        'Cells floored': { value: (await simulation.probes()).floored, max: 0 },
      },
    };
  },
} satisfies Check;
