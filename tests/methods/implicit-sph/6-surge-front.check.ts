import { testGpu } from '../../support/gpu.ts';
import onGrid from '../flip-liquid/8-surge-front.check.ts';
import type { Check } from '../harness/check.ts';
import { withScenes } from '../harness/scene.ts';

const GRID = 'Grid liquid, 2D';

export default {
  ...onGrid,
  title: 'Surge front against the grid liquid and experiment',
  about: `The collapsing column of [the grid liquid's check](#flip-liquid), with its bounds and the measurements of J. C. Martin and W. J. Moyce, 1952. It is 32 particles wide. The front is the centre of a particle, so coarser runs lag more: in 3D by 7.4% at 16 across, and 5.7% at 24.
The stiffness of 50 kPa squeezes its foot by 2%.`,
  graph: 'sph-dam-break',
  set: { resolution: 96, stiffness: 5e4, viscosity: 0.001 },
  cases: [
    { name: 'SPH, 2D', set: { dim: 2 }, slow: true },
    { name: 'SPH, 3D', set: { dim: 3 }, slow: true },
    { name: GRID, slow: true },
    { name: 'SPH, 2D, 5 Pa s', set: { dim: 2, resolution: 48, viscosity: 5 }, mustFail: ['Least lead'], slow: true },
  ],
  async measure(start, { resolution }, { name }) {
    if (name !== GRID) return onGrid.measure(start);
    return withScenes((await testGpu()).device, onGrid.graph, { set: { dim: 2, resolution } }, onGrid.measure);
  },
} satisfies Check;
