import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { AS_ORDINARY, extent, readVertices } from './meshes.ts';

const SIDE = 0.1875;

export default {
  title: 'Rest shape',
  about: `A square of 12 × 12 cells, each half a grid cell wide, starts stretched by (1.5, 0.8) with F = I on its particles. After 0.5 s under a drag of 60 per second,
it is within 1% of its rest size. In 3D it is a cube.`,
  graph: 'meshed-squares',
  cases: [
    { name: 'Explicit' },
    { name: 'Backward Euler', set: { integrator: 'implicit', dt: 0.005 }, slow: true },
    { name: 'Explicit, 3D', set: { dim: 3 }, slow: true },
    { name: 'Backward Euler, 3D', set: { integrator: 'implicit', dt: 0.005, dim: 3 }, slow: true },
    { name: 'F on each particle', ...AS_ORDINARY, mustFail: ['Width', 'Height'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 50);
    const vertices = await readVertices(simulation);
    const side = (axis) => within(extent(vertices, axis), SIDE, 0.01 * SIDE, 'm');
    return { figures: { Width: side(0), Height: side(1) } };
  },
} satisfies Check;
