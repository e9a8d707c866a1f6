import { type Check, largest, sum, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readMesh, readVertexBlock, volumeOf } from './solids.ts';

const TURNED = 'Force when turned, over that at 10% stretch';

export default {
  title: 'Rotation and inversion',
  about: `A cube of 0.2 m, with 4 cubes a side, E = 1e5 and ν = 0.4, is in no gravity. Turned by 90°, its forces must be under 1e-4 of those at 10% stretch, which linear elasticity must fail.
With y scaled by −0.2, it must regain its volume within 1% in 100 steps of 0.02 s, with every element positive.`,
  graph: 'deformed-cube',
  quick: { dim: 2 },
  cases: [{ name: 'Stable neo-Hookean' }, { name: 'Linear elasticity', set: { rotations: false }, mustFail: [TURNED] }],
  async measure(start, { rotations = true }) {
    const force = async (set) => {
      const simulation = await start({ set: { ...set, running: false }, watch: ['forces.gradient'] });
      return largest((await readVertexBlock(simulation, 'forces.gradient')).flat());
    };
    const turned = {
      value: (await force({ 'deform.turn': [0, 0, 90] })) / (await force({ 'deform.stretch': [1.1, 1, 1] })),
      max: 1e-4,
    };
    if (!rotations) return { figures: { [TURNED]: turned } };
    const simulation = await start({ set: { 'deform.stretch': [1, -0.2, 1] } });
    await advanceTo(simulation, 100);
    const { dim, position, cells } = await readMesh(simulation);
    const volumes = cells.map((cell) => volumeOf(position, cell));
    return {
      figures: {
        [TURNED]: turned,
        'Volume regained': within(sum(volumes) / 0.2 ** dim, 1, 0.01),
        'Elements that are not positive': { value: volumes.filter((volume) => !(volume > 0)).length, max: 0 },
      },
    };
  },
} satisfies Check;
