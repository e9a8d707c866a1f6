import type { Case, Check } from '../harness/check.ts';

const GAIN = 'Most energy, over the first';
const FLOOR = 0.125;

const slow = (name: string, set: Case['set']): Case => ({ name, set, slow: true });

export default {
  title: 'A block on the floor',
  about: `A tilted block of side 0.3 m falls on a solid floor, on a grid of 32 cells a side (16 in 3D), for 16 frames. Only the flow limits the step.
Its energy may never exceed the first, no particle may sink half a cell into the floor, and no solver may warn. The explicit step, freed of its limit on sound, gains energy, and is stopped.
Midpoint is held to this at E = 1e6. At 1e8 the strain that it leaves in a turning body shows as a passing gain of about 8%.`,
  graph: 'dropped-block',
  set: { floor: FLOOR, resolution: 32 },
  cases: [
    { name: 'Jelly, E = 1e5, friction 0.5', set: { friction: 0.5 } },
    slow('Jelly, E = 1e8', { youngs: 1e8 }),
    slow('Jelly, E = 1e8, 64 cells', { youngs: 1e8, resolution: 64 }),
    slow('Jelly, E = 1e8, 3D', { youngs: 1e8, dim: 3, resolution: 16 }),
    slow('Water', { material: 'water' }),
    slow('Snow, friction 0.5', { material: 'snow', friction: 0.5 }),
    slow('Sand, friction 0.5', { material: 'sand', friction: 0.5 }),
    slow('Jelly in water', { material: 'mix' }),
    slow('Jelly, E = 1e8, semi-implicit', { youngs: 1e8, integrator: 'semi-implicit' }),
    slow('Jelly, E = 1e6, midpoint', { youngs: 1e6, integrator: 'midpoint' }),
    {
      name: 'Explicit, in steps of 10 ms',
      set: {
        material: 'corotated',
        integrator: 'explicit',
        'sim.fps': 100,
        'mpm.courant': 1000,
        'mpm.soundCourant': 1000,
      },
      mustFail: [GAIN],
    },
  ],
  async measure(start, { resolution }) {
    const simulation = await start();
    const first = (await simulation.probes()).energy;
    let [most, least] = [0, 1];
    while (simulation.frame < 16 && most < 2) {
      await simulation.advance();
      const { energy, lowest } = await simulation.probes();
      [most, least] = [Math.max(most, energy / first), Math.min(least, lowest)];
    }
    return {
      figures: {
        [GAIN]: { value: most, max: 1.001 },
        'Least height over the floor': { value: (least - FLOOR) * (resolution as number), unit: 'cells', min: -0.5 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
