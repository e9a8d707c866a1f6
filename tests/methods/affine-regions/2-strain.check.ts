import { liquidFaces } from '../flip-liquid/liquid-faces.ts';
import { type Check, largest, sum } from '../harness/check.ts';
import { rigidRegions } from './faults.ts';
import { CUBE, someRegions } from './measures.ts';

const STRAINS = {
  2: [
    [1, 2],
    [-0.5, -1],
  ],
  3: [
    [1, 2, 0.3],
    [-0.5, 0.5, 1],
    [0.7, -1, -1.5],
  ],
};
const armOf = (position: number[]) => position.map((x) => x - 0.5);
const mustFail = ['Velocity error'];

export default {
  title: 'Strain survives, and expansion does not',
  about: `A free ball of radius 0.4 m has the velocity (A + I) r, where A has no trace. One projection must leave A r on every face of the liquid, within 0.01 m/s.
Rigid regions cannot hold the strain.`,
  graph: 'affine-regions/tiled-strain',
  cases: [
    { name: '64², tiled' },
    { name: '64², one region', set: { tiled: false }, slow: true },
    { name: '32³, tiled', set: CUBE, slow: true },
    { name: '32³, one region', set: { ...CUBE, tiled: false }, slow: true },
    { name: '64², rigid tiles', ...rigidRegions, mustFail },
    { name: '32³, rigid tiles', set: CUBE, ...rigidRegions, mustFail, slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start({ watch: ['project.velocity'] });
    const faces = await liquidFaces(simulation, (position) => Math.hypot(...armOf(position)) < 0.4);
    const errors = faces.map(
      ({ value, position, normal }) => value - sum(armOf(position).map((x, axis) => STRAINS[dim][normal][axis] * x)),
    );
    return {
      figures: {
        ...someRegions((await simulation.probes()).regions),
        'Velocity error': { value: largest(errors), unit: 'm/s', max: 0.01 },
      },
    };
  },
} satisfies Check;
