import { type Check, largest } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';
import { eachVariant, useStandardProjection } from './cases.ts';

const [DENSITY, GRAVITY, DT, THICKNESS] = [1000, 9.81, 0.01, 0.25];
const SOLID = { dim: 3, resolution: 32 };

export default {
  title: 'Ceiling and floor',
  about: `A slab 0.25 m thick spans a unit box, and one step of gravity is projected. Against the ceiling it must fall freely: each face
inside it moves at −g dt, within 1%. On the floor the pressure must be ρg times the depth within 1%, and nothing may move.
The standard projection leaves the slab hanging. PI is policy iteration and PE the penalty method; their linear solves are CG, preconditioned
by the diagonal (PCG) or by the Galerkin hierarchy (MG). FAS runs without its safeguard.`,
  graph: 'separating-step',
  cases: [
    ...eachVariant('Ceiling, 64²', { scene: 'ceiling' }, ['PI-PCG']),
    ...eachVariant('Ceiling, 32³', { scene: 'ceiling', ...SOLID }),
    ...eachVariant('Floor, 64²', { scene: 'floor' }, ['FAS']),
    ...eachVariant('Floor, 32³', { scene: 'floor', ...SOLID }),
    {
      name: 'Ceiling, 64², standard',
      set: { scene: 'ceiling' },
      edit: useStandardProjection,
      mustFail: ['Error in the fall'],
    },
    {
      name: 'Ceiling, 32³, standard',
      set: { scene: 'ceiling', ...SOLID },
      edit: useStandardProjection,
      mustFail: ['Error in the fall'],
      slow: true,
    },
  ],
  async measure(start, { scene }) {
    const simulation = await start({ watch: ['project.velocity'] });
    const { faces } = await readFaces(simulation, 'project.velocity');
    const isInside = ({ position: [, y] }) => (scene === 'floor' ? y > 0 && y < THICKNESS : y > 1 - THICKNESS && y < 1);
    if (scene === 'ceiling') {
      const errors = faces[1].filter(isInside).map(({ value }) => 100 * (value / (GRAVITY * DT) + 1));
      return { figures: { 'Error in the fall': { value: largest(errors), unit: '%', max: 1 } } };
    }
    const errors = (await readCells(simulation, 'project.pressure')).cells
      .filter(isInside)
      .map(({ value, position }) => 100 * (value / (DENSITY * GRAVITY * (THICKNESS - position[1])) - 1));
    const speeds = faces
      .flat()
      .filter(isInside)
      .map(({ value }) => value);
    return {
      figures: {
        'Pressure error': { value: largest(errors), unit: '%', max: 1 },
        Speed: { value: largest(speeds), unit: 'm/s', max: 1e-3 },
      },
    };
  },
} satisfies Check;
