import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { CUBE, someRegions, unreduced } from './measures.ts';

const FALLS = { 2: { min: 0.16, max: 0.2 }, 3: { min: 0.19, max: 0.25 } };
const NEUTRAL = { blobDensity: 1000 };
const UNIFORM = { 'liquid/project.secondDensity': 1000 };

async function fallOf(simulation) {
  const { height, regions } = await simulation.probes();
  await advanceTo(simulation, 60);
  return { regions, fall: height - (await simulation.probes()).height };
}

export default {
  title: 'Sinking blob',
  about: `A blob of radius 0.2 m and density 3000 starts at y = 0.65 m in a full box of density 1000. Particles carry both fluids, and both are tiled.
In 60 steps of 0.005 s its centroid must fall as far as with no regions, within 0.005 m, and by 0.18 m in 2D, as a separate program in doubles gives, within 0.02 m.
In 3D potential flow gives 0.25 m, from 5.5 m/s². Particles at the interface take part of the backflow, so the centroid starts at 4.7, 5.0 and 5.2 m/s² on 16³, 32³ and 64³ cells,
and the PIC share adds drag: the bound is 0.19 to 0.25 m. At density 1000 it must stay within 0.002 m.`,
  graph: 'affine-regions/sinking-blob',
  cases: [
    { name: '48²' },
    { name: '48², density 1000', set: NEUTRAL, slow: true },
    { name: '48², uniform face density', set: UNIFORM, mustFail: ['Fall'], slow: true },
    { name: '32³', set: CUBE, slow: true },
    { name: '32³, density 1000', set: { ...CUBE, ...NEUTRAL }, slow: true },
    { name: '32³, uniform face density', set: { ...CUBE, ...UNIFORM }, mustFail: ['Fall'], slow: true },
  ],
  async measure(start, { dim = 2, blobDensity }, { mustFail }) {
    const { fall, regions } = await fallOf(await start());
    const figures = {
      ...someRegions(regions),
      Fall: blobDensity ? within(fall, 0, 0.002, 'm') : { value: fall, unit: 'm', ...FALLS[dim] },
    };
    if (blobDensity || mustFail) return { figures };
    const whole = await fallOf(await start({ edit: unreduced('liquid', 'two-phase-step') }));
    return { figures: { ...figures, 'Less the unreduced fall': within(fall - whole.fall, 0, 0.005, 'm') } };
  },
} satisfies Check;
