import { onEveryCell } from '../../src/cli/bench/pressure.ts';
import { timeWires } from '../../src/cli/bench/scene.ts';
import { leavesOf } from '../../src/data/wire.ts';
import { layoutFor, outputsOf } from '../../src/eval/record/ops.ts';
import { readSmall } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';

const SYSTEM = 'project/assemble.system';
const STANDARD = 'standard/solve.solution';
const SEPARATING = 'project/solution.value';
const watch = ['standard.iterations', 'project.solverIterations'];
/** A liquid that depends on the time is solved afresh at each reading, and not once in the set-up. */
const afresh = (value) => ({ expr: `${value} * (1 + 0.000001 * time)` });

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

/** What the buffers of a group's arrays would take if they were shared with nothing else, while `path` is computed. */
function bytesOf({ runtime, wires }, path, limits) {
  const group = path.slice(0, path.indexOf('/') + 1);
  const ops = runtime.trace.recorder.ops.filter(({ node }) => node.startsWith(group));
  const made = new Set(ops.flatMap(outputsOf));
  const needs = new Map();
  for (const [data, slots] of runtime.reader([...leavesOf(wires.get(path)).values()]).buffers.slotsOf) {
    if (!made.has(data)) continue;
    const { partBytes } = layoutFor(data, limits);
    for (const [part, slot] of slots.entries()) needs.set(slot, Math.max(needs.get(slot) ?? 0, partBytes[part]));
  }
  return [...needs.values()].reduce((sum, bytes) => sum + bytes, 0);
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
