import { type Check, largest, within } from '../harness/check.ts';
import { zeroCrossings } from '../harness/curves.ts';
import { follow } from '../harness/scene.ts';
import { CUBE, someRegions, unreduced } from './measures.ts';

const mustFail = ['Period', 'Amplitude left'];
const plainWaves = new Map();

async function waveOf(simulation) {
  const meanX = await follow(simulation, 'meanX', 260);
  const curve = meanX.map(([time, x]): [number, number] => [time, (x - 0.5) / (meanX[0][1] - 0.5)]);
  const crossings = zeroCrossings(curve);
  const period = (2 * (crossings[crossings.length - 1] - crossings[0])) / (crossings.length - 1);
  const peak = largest(curve.filter(([time]) => time > crossings.at(-1)).map(([, value]) => value));
  return { period, amplitude: 100 * peak };
}

export default {
  title: 'Sloshing over tiles',
  about: `The standing wave of the [liquid's check](#sloshing) runs for 260 steps of 0.01 s. Over tiles of 8 cells, its period must be within 2% of the plain solver's,
and its last peak within 5 points. A single region cannot hold the wave's flow, which curves.`,
  graph: 'affine-regions/tiled-sloshing',
  cases: [
    { name: '48², tiled', slow: true },
    { name: '48², one region', set: { tiled: false }, mustFail, slow: true },
    { name: '32³, tiled', set: CUBE, slow: true },
    { name: '32³, one region', set: { ...CUBE, tiled: false }, mustFail, slow: true },
  ],
  async measure(start, { dim = 2 }) {
    if (!plainWaves.has(dim))
      plainWaves.set(dim, await waveOf(await start({ edit: unreduced('liquid', 'liquid-step') })));
    const plain = plainWaves.get(dim);
    const simulation = await start();
    const { regions } = await simulation.probes();
    const { period, amplitude } = await waveOf(simulation);
    return {
      figures: {
        ...someRegions(regions),
        Period: within(period, plain.period, 0.02 * plain.period, 's'),
        'Amplitude left': within(amplitude, plain.amplitude, 5, '%'),
        'Plain period': { value: plain.period, unit: 's' },
        'Plain amplitude': { value: plain.amplitude, unit: '%' },
      },
    };
  },
} satisfies Check;
