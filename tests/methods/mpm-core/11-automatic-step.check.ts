import { SimulationError } from '../../../src/errors.ts';
import type { Check } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const FRAMES = 14;
const STIFF = { youngs: 5e7 };

export default {
  title: 'Automatic step size',
  about: `The jelly of \`mpm-drop\` falls, lands and bounces, with nothing changed but what each case names. Its energy must never rise by more than 1%, and it must not sink into the floor.
The baseline keeps the step that suits the default jelly. A run that stops on a non-finite value counts as a gain of 1,000%.`,
  graph: 'mpm-drop',
  set: { dim: 2 },
  cases: [
    { name: '2D' },
    { name: '2D, twice the resolution', set: { resolution: 80 }, slow: true },
    { name: '2D, 1,000 times the stiffness', set: STIFF },
    { name: '2D, 1,000 times the stiffness, implicit', set: { ...STIFF, integrator: 'implicit' }, slow: true },
    ...['water', 'snow', 'sand'].map((material) => ({ name: `2D, ${material}`, set: { material }, slow: true })),
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: '3D, twice the resolution', set: { dim: 3, resolution: 80 }, slow: true },
    { name: '3D, 1,000 times the stiffness', set: { dim: 3, ...STIFF }, slow: true },
    {
      name: '2D, 1,000 times the stiffness, steps of 1 ms',
      set: { ...STIFF, 'mpm.soundCourant': 1e6, 'mpm.courant': 1e6, 'mpm.maxStep': 0.001 },
      mustFail: ['Greatest gain of energy'],
    },
  ],
  async measure(start) {
    const simulation = await start();
    const energies = await follow(simulation, 'energy', FRAMES).catch((error) => {
      if (!(error instanceof SimulationError)) throw error;
    });
    const gain = energies ? Math.max(...energies.slice(1).map(([, energy]) => energy / energies[0][1] - 1)) : 10;
    const { height } = await simulation.probes();
    return {
      figures: {
        'Greatest gain of energy': { value: 100 * gain, unit: '%', max: 1 },
        'Height at the end': { value: height, unit: 'm', min: 0.05, max: 0.6 },
      },
    };
  },
} satisfies Check;
