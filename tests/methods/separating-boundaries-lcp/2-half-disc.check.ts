import { type Check, largest, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { eachVariant, useStandardProjection, VARIANTS } from './cases.ts';
import { readProblem } from './reference.ts';

const [DENSITY, DT] = [1000, 0.01];

export default {
  title: 'Half disc',
  about: `Liquid fills the left half of a round container of radius 0.45 m, on 64² cells (Lai et al. 2020, Fig. 5.1), and one step of gravity is projected.
The residual is recomputed in doubles. The reference is projected over-relaxation in doubles: within 0.05% of it, any two solvers agree within 0.1%.
The peak of 2110 Pa, and the share of wall cells that let go, come from an independent prototype.
The baseline is the standard solve with its negative pressures set to zero.`,
  graph: 'separating-step',
  cases: [
    ...eachVariant('', {}, Object.keys(VARIANTS)),
    { name: 'FAS, safeguarded', set: { solver: 'fas', safeguard: 'always' } },
    { name: 'Policy iteration, aggregation multigrid', set: { preconditioner: 'multigrid' } },
    {
      name: 'Standard, clamped',
      edit: useStandardProjection,
      mustFail: ['Residual', 'From the reference', 'Peak pressure'],
    },
  ],
  async measure(start) {
    const simulation = await start();
    const { rows, slack, complementarity, solve } = await readProblem(simulation);
    const { cells, domain } = await readCells(simulation, 'project.pressure');
    const floor = simulation.graph.nodes.project.group === 'projection' ? 0 : -Infinity;
    const pascals = (DENSITY * domain.dx) / DT;
    const x = cells.map(({ value }) => Math.max(value, floor) / pascals);
    const exact = solve();
    const walls = rows.filter(({ separating }) => separating);
    const gone = walls.filter((row) => row.diagonal * x[row.cell] < slack(row, x));
    const errors = x.map((value, cell) => value - exact[cell]);
    return {
      figures: {
        Residual: { value: largest(complementarity(x)) / largest(rows.map(({ b }) => b)), max: 1e-4 },
        'From the reference': { value: (100 * largest(errors)) / largest([...exact]), unit: '%', max: 0.05 },
        'Peak pressure': within(largest(x) * pascals, 2110, 0.03 * 2110, 'Pa'),
        'Wall cells that let go': { value: (100 * gone.length) / walls.length, unit: '%', min: 33, max: 42 },
      },
    };
  },
} satisfies Check;
