import { type Check, largest } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { JACOBI, readShares, solvedFaces, WHOLE_CELLS } from '../variational-viscosity/solved.ts';

const LEVEL = 0.52;

export default {
  title: 'Still tank',
  about: `A round tank of radius 0.45 m is filled to y = 0.52 m. After a step of gravity the liquid must be at rest where its share of
a face's volume is over a tenth, and full cells must have the hydrostatic pressure within 5 Pa.`,
  graph: 'round-tank',
  cases: [
    { name: '64², 1000 Pa s' },
    { name: '64², 0.001 Pa s', set: { viscosity: 1e-3 } },
    { name: '64², no viscosity', set: { viscosity: 0 } },
    { name: '64², pressure-stress form', set: JACOBI, slow: true },
    { name: '32³, 1000 Pa s', set: { dim: 3, resolution: 32 }, slow: true },
    { name: '64², weights of 0 or 1', set: WHOLE_CELLS, mustFail: ['Pressure error'] },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['solve.pressure'] });
    const { faces, domain, iterations } = await solvedFaces(simulation, 'solve.velocity');
    const open = await readShares(simulation, 'solve/open.volumes');
    const speeds = faces.filter(({ liquid, site, axis }) => liquid * open(site, axis) > 0.1).map(({ value }) => value);
    const errors = (await readCells(simulation, 'solve.pressure')).cells
      .filter(({ position }) => position[1] < LEVEL - domain.dx / 2)
      .filter(({ position }) => Math.hypot(...position.map((x) => x - 0.5)) < 0.45 - domain.dx)
      .map(({ value, position }) => value - 1000 * 9.81 * (LEVEL - position[1]));
    return {
      figures: {
        'Speed / g dt': { value: largest(speeds) / (9.81 * 0.01), max: 1e-3 },
        'Pressure error': { value: largest(errors), unit: 'Pa', max: 5 },
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
