import { type Check, largest } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { liquidFaces } from './liquid-faces.ts';

const [DENSITY, GRAVITY, LEVEL, DT] = [1000, 9.81, 0.52, 0.01];
const isLiquid = ([, y]: number[]) => y < LEVEL;

export default {
  title: 'Still water',
  about: `Water stands at y = 0.52 m in a unit box, over a solid ball of radius 0.15 m. One step of gravity is projected once.
The pressure must be ρg(0.52 − y) in every liquid cell, within 0.1% of the 5101 Pa at the floor. Faces more than a tenth open must be at rest.
The voxel surface puts zero pressure at the centre of the first air cell, 264 Pa off.`,
  graph: 'still-water',
  cases: [
    { name: '32²' },
    { name: '32², Jacobi preconditioner', set: { preconditioner: 'jacobi' } },
    { name: '32³', set: { dim: 3 } },
    { name: '32², voxel surface', set: { surface: 'voxel' }, mustFail: ['Pressure error'] },
    { name: '32³, voxel surface', set: { dim: 3, surface: 'voxel' }, mustFail: ['Pressure error'] },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['project.velocity'] });
    const faces = await liquidFaces(simulation, isLiquid);
    // A cell that the solid closes on every side has no pressure.
    const reached = new Set(
      faces
        .filter(({ open }) => open > 0)
        .flatMap(({ site, normal }) => [site, site.with(normal, site[normal] - 1)].map(String)),
    );
    const errors = (await readCells(simulation, 'project.pressure')).cells
      .filter(({ site, position }) => isLiquid(position) && reached.has(String(site)))
      .map(({ value, position }) => value - DENSITY * GRAVITY * (LEVEL - position[1]));
    const speeds = faces.filter(({ open }) => open > 0.1).map(({ value }) => value);
    return {
      figures: {
        'Pressure error': { value: largest(errors), unit: 'Pa', max: 1e-3 * DENSITY * GRAVITY * LEVEL },
        'Speed / g dt': { value: largest(speeds) / (GRAVITY * DT), max: 1e-3 },
      },
    };
  },
} satisfies Check;
