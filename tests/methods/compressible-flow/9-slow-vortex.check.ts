import { type Check, sum } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readGas } from './gas.ts';

const MACH = 0.01;

export default {
  title: 'Slow vortex',
  about: `A Taylor-Green vortex at Mach ${MACH}, in a closed box of 32² (× 4) cells, is steady. After 2 s, in which its fastest gas goes 2 m, it must have kept 95% of its kinetic energy, in steps that no explicit
pressure would survive. The flow alone would allow about 25 cells. It is the noise in the pressure from the equation of state, under 1% of it, that shortens the step.`,
  graph: 'compressible-flow/vortex',
  set: { mach: MACH, resolution: 32 },
  cases: [
    { name: '2D', slow: true },
    { name: '2D, B2B1', set: { elements: 'b2b1' }, slow: true },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'First-order upwinding', set: { scheme: 'upwind' }, mustFail: ['Kinetic energy left'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const kinetic = async () =>
      sum((await readGas(simulation)).map(({ density, velocity }) => density * Math.hypot(...velocity) ** 2));
    const first = await kinetic();
    await advanceTo(simulation, 8);
    return {
      figures: {
        'Kinetic energy left': { value: (100 * (await kinetic())) / first, unit: '%', min: 95, max: 100 },
        'Cells that sound crosses in a step': { value: (32 * simulation.time) / simulation.steps / MACH, min: 4 },
      },
    };
  },
} satisfies Check;
