import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { cellsOf } from '../solver/vectors.ts';
import type { MixtureSystem } from './mixture-pressure-assemble.ts';

export default defineNode({
  type: 'nodal-pressure-apply',
  label: 'Nodal Pressure Apply',
  keywords: 'sediment projection semi-staggered',
  help: 'Subtracts the pressure gradient at nodes, as the mean over the adjoining faces of fluid cells. The projection is approximate: some divergence remains at the scale of a cell.',
  equation: String.raw`u_i \leftarrow u_i - \frac{\Delta t}{\rho_f} \, \text{mean}_f (\nabla p)_f`,
  citation: SAND_PAPER,
  inputs: {
    velocity: nodeVelocityInput('The same as for Mixture Pressure Assemble.'),
    system: socket(LinearSystemWire, 'From Mixture Pressure Assemble.', { needs: ['classes'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
    dt: dtInput,
  },
  params: { density: live.number(1000, 'Only scales the pressure output.', { unit: 'kg/m^3', min: 0 }) },
  outputs: {
    velocity: nodeVelocityInput('Projected.'),
    pressure: socket(CellFieldWire, 'Zero outside the fluid.', { unit: 'Pa' }),
  },
  build(recorder, { velocity, system, solution, dt, density }) {
    const { domain } = velocity;
    const q = cellsOf(solution);
    const projected = recorder.kernel({
      module: 'sediment/pressure',
      entry: 'apply',
      over: velocity.values.set,
      args: { ...(system as MixtureSystem).classes, domain: domain.code, solution: q },
      write: { velocity: velocity.values },
    });
    const scale = { density: density.value, dx: domain.dx, dt: dt.value };
    return {
      velocity: { ...velocity, values: projected.velocity },
      pressure: fieldOf('CellField', domain, recorder.compute('f32', 'q * (density * dx / dt)', { q, ...scale }), 'Pa'),
    };
  },
});
