import { liquidFaces } from '../flip-liquid/liquid-faces.ts';
import { type Check, largest } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { halfMassOnBoundary, printedSign } from './faults.ts';
import { CUBE, someRegions } from './measures.ts';

const [DENSITY, GRAVITY, LEVEL, DT] = [1000, 9.81, 0.77, 0.01];
const isLiquid = ([, y]: number[]) => y < LEVEL;
const mustFail = ['Pressure error'];

export default {
  title: 'Still water over tiles',
  about: `Water stands at y = 0.77 m over a solid ball, which makes the tiles of 8 cells irregular. One step of gravity is projected once.
The pressure must be ρg(0.77 − y) within 0.1% of the 7554 Pa at the floor, in the regular cells and as estimated in the regions. Faces more than a tenth open must be at rest.
The baselines give a region's boundary faces half their mass, or subtract the regions' term, as equation 4.22 of the thesis prints it.`,
  graph: 'affine-regions/tiled-still-water',
  cases: [
    { name: '64²' },
    { name: '64², Jacobi preconditioner', set: { preconditioner: 'jacobi' }, slow: true },
    { name: '32³', set: CUBE, slow: true },
    { name: '64², half mass on the boundary', ...halfMassOnBoundary, mustFail },
    { name: '64², the printed sign', ...printedSign, mustFail, slow: true },
    { name: '32³, half mass on the boundary', set: CUBE, ...halfMassOnBoundary, mustFail, slow: true },
    { name: '32³, the printed sign', set: CUBE, ...printedSign, mustFail, slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['project.velocity'] });
    const faces = await liquidFaces(simulation, isLiquid);
    const reached = new Set(
      faces
        .filter(({ open }) => open > 0)
        .flatMap(({ site, normal }) => [site, site.with(normal, site[normal] - 1)].map(String)),
    );
    const labels = (await readCells(simulation, 'project.labels')).cells;
    const { cells } = await readCells(simulation, 'project.pressure');
    const errorIn = (isRegion: boolean) => {
      const errors = cells
        .filter(
          ({ site, position }, cell) =>
            isLiquid(position) && reached.has(String(site)) && labels[cell].value > 0 === isRegion,
        )
        .map(({ value, position }) => value - DENSITY * GRAVITY * (LEVEL - position[1]));
      return { value: largest(errors), unit: 'Pa', max: 1e-3 * DENSITY * GRAVITY * LEVEL };
    };
    const speeds = faces.filter(({ open }) => open > 0.1).map(({ value }) => value);
    return {
      figures: {
        ...someRegions((await simulation.probes()).regions),
        'Pressure error': errorIn(false),
        'In regions': errorIn(true),
        'Speed / g dt': { value: largest(speeds) / (GRAVITY * DT), max: 1e-3 },
      },
    };
  },
} satisfies Check;
