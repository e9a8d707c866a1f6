import { type Check, mean, sum, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const GAIN = 'Volume gained';
const DENSITY = 600;
const UNCORRECTED = { 'sand.volumeCorrection': false };
const PATH = '[0.5 + 0.3 * sin(9 * min(time, 2.1)), time < 2.1 ? 0.3 : 0.3 + 2 * (time - 2.1), 0]';

function stir(editor): void {
  editor.add('blade', { type: 'box', params: { centre: { expr: PATH }, size: [0.1, 0.4, 2] } });
  editor.add('paddle', { type: 'collider', inputs: { shape: 'blade.shape' } });
  for (const node of ['grains', 'step']) editor.connect('paddle.collider', `${node}.collider`);
}

export default {
  title: 'Stirred sand',
  about: `A paddle swings three times through a dry bed 0.25 m deep at up to 2.7 m/s, on cells of 1/32 m, and is then drawn out. The bed's volume is taken from the mean height of its grains at 4 s. It must stay within 5%, a bound of our own.
In 3D the volume correction of Drucker-Prager alone leaves a gain, and Debris Test removes it, as in the paper's Fig. 7.
In 2D the paper's threshold misses the bound, and loses as much as plain sand gains. Four stirred grains a cell are unevenly spaced, so many in the bulk count as debris and forget their compression.
A threshold of 0.8, which we found by trial, spares them.`,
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
  cases: [
    { name: '3D', set: { dim: 3 } },
    { name: '3D, volume correction alone', set: { dim: 3, 'step.debris': 0 }, mustFail: [GAIN] },
    { name: '2D, threshold 0.8', set: { 'step.debris': 0.8 } },
    { name: '2D, threshold 0.8, no volume correction', set: { 'step.debris': 0.8, ...UNCORRECTED } },
    { name: '2D, neither', set: { 'step.debris': 0, ...UNCORRECTED }, mustFail: [GAIN] },
    { name: "2D, the paper's threshold", mustFail: [GAIN] },
  ].map((item) => ({ ...item, edit: stir, slow: true })),
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 96);
    const grains = await readParticles(simulation, 'end.sediment');
    const floor = set.dim === 3 ? 0.125 : 1;
    const packed = sum(grains.map(({ mass }) => mass)) / DENSITY / floor;
    const depth = 2 * mean(grains.map(({ position }) => position[1]));
    return { figures: { [GAIN]: within(depth / packed - 1, 0, 0.05) } };
  },
} satisfies Check;
