import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [LEVEL, PORES, SPEED] = ['Water level', 'Water in the pores', 'Speed of the water'];
const [BED, WATER, PACKED] = [0.25, 0.40625, 0.6];
const POURED = { size: [1, 1.25, 1], resolution: 40, waterTo: [0.5, BED + 2 * WATER, 2], 'step.rpic': 1 };
const sized = (dim: number) => ({ dim, size: [1, 1, 0.125] });

export default {
  title: 'Water over a bed',
  about: `A layer of water 0.406 m deep is laid on a dry bed 0.25 m deep with δ = 0.6, on cells of 1/32 m. It must soak in and come to rest: 0.1 m of it fills the pores, and the level falls to 0.556 m.
The figures are from 8 s. The level is taken from the mean height of the water above the bed, within half a cell. The bounds are our own.
Poured in as a column, the water still sloshes then, and without Pore Correction the approximate projection has lost some. Without the masses, Classify Mixture Cells takes each chance gap among the pores' few particles for air, which keeps the water astir.`,
  graph: 'sediment-mixture/tank',
  set: {
    sandFrom: [-1, -1, -1],
    sandTo: [2, BED, 2],
    waterFrom: [-1, BED, -1],
    waterTo: [2, BED + WATER, 2],
    'sand.density': 1500,
    'sand.youngs': 1e5,
  },
  cases: [
    ...[2, 3].map((dim) => ({ name: `${dim}D`, set: sized(dim), slow: true })),
    {
      name: '2D, fractions averaged through cells',
      set: { 'step.averaging': 'cells' },
      slow: true,
    },
    { name: '2D, poured in', set: POURED, slow: true },
    {
      name: '2D, poured in, no Pore Correction',
      set: { ...POURED, 'step.volumeCorrection': false },
      mustFail: [LEVEL],
      slow: true,
    },
    {
      name: '2D, every empty cell is air',
      edit: (editor) => editor.inside('step').inside('fluid').disconnect('classify.mass'),
      mustFail: [SPEED],
      slow: true,
    },
  ],
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 192);
    const water = await readParticles(simulation, 'end.liquid');
    const above = water.map(({ position }) => position[1] - BED).filter((height) => height > 0);
    const speed = Math.sqrt(mean(water.map(({ velocity }) => Math.hypot(...velocity) ** 2)));
    return {
      figures: {
        [LEVEL]: within(BED + 2 * mean(above), WATER + PACKED * BED, 1 / 64, 'm'),
        [PORES]: within(WATER * (1 - above.length / water.length), (1 - PACKED) * BED, 0.015, 'm'),
        ...(set.waterTo !== POURED.waterTo && { [SPEED]: { value: speed, unit: 'm/s', max: 0.03 } }),
      },
    };
  },
} satisfies Check;
