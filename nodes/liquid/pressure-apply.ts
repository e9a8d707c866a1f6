import type { Data } from '../../src/data/data.ts';
import { CellFieldWire, type FaceField, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { cellsOf } from '../solver/vectors.ts';
import type { PressureSystem } from './pressure-assemble.ts';

const module = 'liquid/pressure';

export interface ProjectedVelocity extends FaceField {
  /** After a separating solve, 1 in the cells that no pressure or solid holds against a wall. A gap may open there. */
  readonly loose?: Data;
  /** With it, 1 in the cells that a solid presses on or holds. */
  readonly gripped?: Data;
}

export default defineNode({
  type: 'pressure-apply',
  label: 'Pressure Apply',
  help: 'Subtracts the pressure gradient, and marks the open faces of the liquid as the valid ones.',
  equation: String.raw`u \leftarrow u - \frac{\Delta t}{\rho} \nabla p`,
  citation: FLUID_BOOK,
  inputs: {
    velocity: velocityInput('The same as for Pressure Assemble.'),
    system: socket(
      LinearSystemWire,
      'From Pressure Assemble, or from Mark Separating if the solve was a separating one.',
      { needs: ['cutCells'] },
    ),
    solution: socket(UnknownsWire, 'Its solution.'),
    dt: dtInput,
  },
  params: {
    density: live.number(1000, 'Only scales the pressure output, of a system with no density of its own.', {
      unit: 'kg/m^3',
      above: 0,
    }),
  },
  outputs: {
    velocity: velocityInput('Divergence-free.', {
      gives: ['divergence-free'],
      spoils: ['extrapolated'],
      unless: 'system',
    }),
    pressure: socket(CellFieldWire, 'Zero outside the liquid.', { unit: 'Pa' }),
  },
  build(recorder, { velocity, system, solution, dt, density }) {
    const { domain } = velocity;
    const { cutCells, walls, inertia } = system as PressureSystem;
    const q = cellsOf(solution);
    const result = recorder.kernel({
      module,
      entry: 'apply',
      over: domain.nodes,
      args: {
        domain: domain.code,
        cut: cutCells,
        solution: q,
        mobility: inertia?.mobility,
        periodic_velocity: domain.wraps ? velocity.values : undefined,
      },
      write: { velocity: velocity.values, valid: 'u32' },
    });
    const cells = { module, over: domain.cells };
    const { pressure } = recorder.kernel({
      ...cells,
      entry: 'scale_to_pascals',
      args: { solution: q, density: inertia?.density ?? density.value, dx: domain.dx, dt: dt.value },
      write: { pressure: 'f32' },
    });
    const find = (name: 'loose' | 'gripped') =>
      walls &&
      recorder.kernel({ ...cells, entry: `find_${name}`, args: { solution: q, walls }, write: { [name]: 'u32' } });
    const { loose: _, gripped: __, ...field } = velocity as ProjectedVelocity;
    return {
      velocity: { ...field, values: result.velocity, valid: result.valid, ...find('loose'), ...find('gripped') },
      pressure: fieldOf('CellField', domain, pressure, 'Pa'),
    };
  },
});
