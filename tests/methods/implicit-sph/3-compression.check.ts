import { type Check, mean } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readAll } from './liquid.ts';

async function squeeze(simulation) {
  await advanceTo(simulation, 200);
  const strains = [];
  while (simulation.frame < 250) {
    await advanceTo(simulation, simulation.frame + 5);
    for (const { position, volumeRatio } of await readAll(simulation)) {
      const [x, y, z = 0.03] = position;
      if (y > 0.04 && y < 0.08 && Math.abs(x - 0.06) < 0.04 && Math.abs(z - 0.03) < 0.01) strains.push(1 - volumeRatio);
    }
  }
  return mean(strains);
}

export default {
  title: 'Compression follows the stiffness',
  about: `A block of 12 x 20 particles (x 6 in 3D) of 10 Pa s settles in its tank for 250 steps of 2 ms. The squeeze is the mean of 1 - J over the last 50, from 4 to 8 cm above the floor and 2 cm from the sides.
For k = 100 kPa, ρ g depth / (0.885 k) is 0.014. The ratio is that of k = 25 kPa to it. The baseline is as stiff as can be, whatever k is asked.`,
  graph: 'sph/tank',
  set: { viscosity: 10 },
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'k held at 3 MPa', set: { 'sph.stiffness': 3e6 }, mustFail: ['Squeeze', 'Ratio'], slow: true },
  ],
  async measure(start) {
    const [stiff, soft] = [await squeeze(await start()), await squeeze(await start({ set: { stiffness: 2.5e4 } }))];
    return {
      figures: { Squeeze: { value: stiff, min: 0.01, max: 0.02 }, Ratio: { value: soft / stiff, min: 3, max: 6 } },
    };
  },
} satisfies Check;
