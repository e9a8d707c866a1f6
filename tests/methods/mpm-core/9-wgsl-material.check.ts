import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { follow } from '../harness/scene.ts';

/** The built-in law but for its volume term. Its moduli at rest are the same. */
const WRONG = `param mu = 1; param lambda = 1;
energy = 0.5 * mu * dot(strain, strain + 2) - mu * logJ + 0.5 * lambda * pow(J - 1, 2);`;

const IMPLICIT = { 'mpm.integrator': 'implicit', step: 0.004 };
const FIGURES = ['Position difference', 'Velocity difference', 'Elastic energy difference'];

async function finish(simulation: Simulation) {
  const elastic = (await follow(simulation, 'elastic', simulation.frames)).map(([, value]) => value);
  return { elastic, particles: await readParticles(simulation) };
}

export default {
  title: 'A material from its energy alone',
  about: `A spinning block of neo-Hookean jelly hits the floor at 2 m/s and bounces, for 0.3 s. The run in which a WGSL node gives
only the energy must equal the run with the built-in law, whose stress and tangent are derived by hand. Both take the same
steps: 0.5 ms explicit, and 4 ms implicit. Newton's method can converge with a wrong tangent; the semi-implicit step would show it.
The figures are the largest over the particles at the end, and over the frames for the energy, as a share of its peak.
The bounds allow for rounding in single precision. The baseline has λ/2 (J − 1)² for λ/2 (ln J)², which agrees at small strains.`,
  graph: 'wgsl-material',
  quick: { resolution: 16, 'sim.frames': 5 },
  cases: [
    { name: 'Explicit, 2D' },
    { name: 'Explicit, 3D', set: { dim: 3 }, slow: true },
    { name: 'Explicit, another volume term', set: { 'energy.code': WRONG }, mustFail: FIGURES },
    { name: 'Implicit, 2D', set: IMPLICIT },
    { name: 'Implicit, 3D', set: { ...IMPLICIT, dim: 3, resolution: 16 }, slow: true },
    {
      name: 'Implicit, another volume term',
      set: { ...IMPLICIT, 'energy.code': WRONG },
      mustFail: FIGURES,
      slow: true,
    },
    { name: 'Semi-implicit, 2D', set: { ...IMPLICIT, 'mpm.integrator': 'semi-implicit' } },
  ],
  async measure(start) {
    const written = await finish(await start());
    const builtIn = await finish(await start({ set: { law: 'built-in' } }));
    const apart = (name: 'position' | 'velocity'): number =>
      largest(
        written.particles.map((particle, row) =>
          Math.hypot(...particle[name].map((value, axis) => value - builtIn.particles[row][name][axis])),
        ),
      );
    const energies = written.elastic.map((value, frame) => value - builtIn.elastic[frame]);
    return {
      figures: {
        'Position difference': { value: apart('position'), unit: 'm', max: 1e-5 },
        'Velocity difference': { value: apart('velocity'), unit: 'm/s', max: 2e-4 },
        'Elastic energy difference': { value: largest(energies) / largest(builtIn.elastic), max: 1e-4 },
      },
    };
  },
} satisfies Check;
