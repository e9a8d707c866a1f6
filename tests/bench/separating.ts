import { onEveryCell } from '../../src/cli/bench/pressure.ts';
import { timeWires } from '../../src/cli/bench/scene.ts';
import { readSmall } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { afresh, bytesOf } from './memory.ts';

const SYSTEM = 'project/assemble.system';
const STANDARD = 'standard/solve.solution';
const SEPARATING = 'project/solution.value';
const watch = ['standard.iterations', 'project.solverIterations'];

const SOLVERS = {
  FAS: { solver: 'fas', safeguard: 'when-slow' },
  'FAS, always safeguarded': { solver: 'fas', safeguard: 'always' },
  'PI-MG': { solver: 'policy', preconditioner: 'galerkin' },
  'PI, aggregation': { solver: 'policy', preconditioner: 'multigrid' },
  'PE-MG': { solver: 'penalty', preconditioner: 'galerkin' },
};

/**
 * The half ball from zero pressure, each solve with its own tolerance: 1e-4 in the largest entry, and 1e-5 in the
 * 2-norm for the standard one. Marking and building the hierarchy count, and assembling does not.
 */
async function speed(device) {
  const rows = [];
  for (const [solver, variant] of Object.entries(SOLVERS)) {
    const set = { dim: 3, resolution: 128, 'left.point': afresh('[0.5, 0, 0]'), ...variant };
    await withScenes(device, 'separating-step', { set }, async (start) => {
      const simulation = await start({ watch });
      const [assembled, standard, separating] = await timeWires(
        simulation,
        [SYSTEM, STANDARD, SEPARATING],
        solver === 'FAS' ? 7 : 1,
      );
      const count = async (path) => (await readSmall(simulation, path))[0];
      rows.push({
        solver,
        iterations: await count('project.iterations'),
        'V-cycles': await count('project.solverIterations'),
        ms: 1000 * (separating - assembled),
        'standard iterations': await count('standard.iterations'),
        'standard ms': 1000 * (standard - assembled),
        ratio: (separating - assembled) / (standard - assembled),
      });
    });
  }
  return rows;
}

/** A free ball of liquid, with its radius in cells. */
async function memory(device) {
  const rows = [];
  for (const [resolution, radius, storage] of [
    [64, 25, 'auto'],
    [128, 25, 'auto'],
    [128, 40, 'auto'],
    [128, 25, 'dense'],
  ]) {
    const set = {
      dim: 3,
      resolution,
      storage,
      scene: 'disc',
      'disc.radius': afresh(radius / resolution),
      ...SOLVERS.FAS,
    };
    await withScenes(device, 'separating-step', { set }, async (start) => {
      const simulation = await start({ watch });
      const [assembled, standard] = await timeWires(simulation, [SYSTEM, STANDARD], 1);
      // Its coarse levels get their room as it runs. A dense solve has no room to find.
      if (storage !== 'dense') await simulation.read(SEPARATING);
      const system = await simulation.read(SYSTEM);
      const [diagonal] = await onEveryCell(system, system.value.stencil.diagonal);
      const cells = diagonal.filter(Boolean).length;
      rows.push({
        grid: `${resolution}^3`,
        storage,
        'liquid cells': cells,
        'standard ms': 1000 * (standard - assembled),
        'standard, bytes a cell': bytesOf(simulation, STANDARD, device.limits) / cells,
        'FAS, bytes a cell': bytesOf(simulation, SEPARATING, device.limits) / cells,
      });
    });
  }
  return rows;
}

export const SEPARATING_PARTS = {
  separating: { title: 'Separating solves of a half ball at 128^3, against multigrid-PCG', measure: speed },
  'pressure-memory': { title: 'Memory of the pressure solves, for each cell of liquid', measure: memory },
};
