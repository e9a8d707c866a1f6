import { type Check, largest, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { split } from './split.ts';

const given = ({ position: [x, y], axis }) => [x - 0.5, 0.5 - y][axis];

export default {
  title: 'Surface pressure',
  about: `Solids stretch a sheet of 1000 Pa s at 1/s, as it already moves. Nothing may change, and its surface must bear a pressure
of −2000 Pa against a viscous stress of 2000 Pa. The split solve holds the surface at zero pressure.`,
  graph: 'stretched-sheet',
  cases: [
    { name: '64²' },
    { name: '64², pressure-stress form', set: JACOBI, slow: true },
    { name: '64², split', edit: split, mustFail: ['Change', 'Pressure'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const isStokes = simulation.graph.nodes.solve.group === 'stokes';
    const { faces } = await solvedFaces(simulation, 'solve.velocity');
    const wet = faces.filter(({ position: [x, y] }) => Math.abs(x - 0.5) < 0.39 && Math.abs(y - 0.5) < 0.12);
    const middle = async (from, path) =>
      (await readCells(from, path)).cells.find(({ site }) => site.every((i) => i === 32)).value;
    const stress = 'solve/apply.normalStress';
    return {
      figures: {
        Change: { value: largest(wet.map((face) => face.value - given(face))), unit: 'm/s', max: 1e-3 },
        Pressure: within(await middle(await start({ watch: ['solve.pressure'] }), 'solve.pressure'), -2000, 20, 'Pa'),
        ...(isStokes && { Stress: within(await middle(await start({ watch: [stress] }), stress), 2000, 20, 'Pa') }),
      },
    };
  },
} satisfies Check;
