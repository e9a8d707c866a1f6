import { type Check, mean, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const GAIN = 'Volume gained';
const DENSITY = 600;
const PATH = '[0.5 + 0.3 * sin(9 * min(time, 2.1)), time < 2.1 ? 0.3 : 0.3 + 2 * (time - 2.1), 0]';

function stir(editor): void {
  editor.add('blade', { type: 'box', params: { centre: { expr: PATH }, size: [0.1, 0.4, 2] } });
  editor.add('paddle', { type: 'collider', inputs: { shape: 'blade.shape' } });
  for (const node of ['grains', 'step']) editor.connect('paddle.collider', `${node}.collider`);
}

export default {
  title: 'Stirred sand',
  about: `A paddle swings three times through a dry bed 0.25 m deep at up to 2.7 m/s, on cells of 1/32 m, and is then drawn out. The bed's volume is taken from the mean height of its grains at 4 s. It may gain 5%, a bound of our own.
It may lose 15%, since the threshold is the first mean density: stirred grains are unevenly spaced, and settle until even the loosest reach it. That shows most in 2D, with four grains a cell.
The baseline has neither Debris Test nor the volume correction of Drucker-Prager, and stays as loose as it fell.`,
  graph: 'sediment-mixture/tank',
  set: {
    hasWater: false,
    size: [1, 1, 0.125],
    sandFrom: [-1, -1, -1],
    sandTo: [2, 0.25, 2],
    'sand.density': DENSITY,
    'sand.youngs': 1e5,
    'step.wallFriction': 0,
  },
  cases: [2, 3].flatMap((dim) => {
    const set = { dim };
    const loose = { ...set, 'step.debris': 0, 'sand.volumeCorrection': false };
    return [
      { name: `${dim}D`, set, edit: stir, slow: true },
      { name: `${dim}D, neither`, set: loose, edit: stir, mustFail: [GAIN], slow: true },
    ];
  }),
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 96);
    const grains = await readParticles(simulation, 'end.sediment');
    const floor = set.dim === 3 ? 0.125 : 1;
    const packed = sum(grains.map(({ mass }) => mass)) / DENSITY / floor;
    const depth = 2 * mean(grains.map(({ position }) => position[1]));
    return { figures: { [GAIN]: { value: depth / packed - 1, min: -0.15, max: 0.05 } } };
  },
} satisfies Check;
