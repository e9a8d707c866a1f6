import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput, velocityInput } from '../grid/sampling.ts';
import { cellsOf } from '../solver/vectors.ts';
import type { PressureSystem } from './pressure-assemble.ts';

export default defineNode({
  type: 'pressure-apply',
  label: 'Pressure Apply',
  help: 'Subtracts the pressure gradient, and marks the open faces of the liquid as the valid ones.',
  equation: String.raw`u \leftarrow u - \frac{\Delta t}{\rho} \nabla p`,
  citation: 'Bridson, Fluid Simulation for Computer Graphics, 2015',
  inputs: {
    velocity: velocityInput('The same as for Pressure Assemble.'),
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
    dt: dtInput,
  },
  params: { density: live.number(1000, 'Only scales the pressure output.', { unit: 'kg/m^3', above: 0 }) },
  outputs: {
    velocity: velocityInput('Divergence-free.'),
    pressure: socket(CellFieldWire, 'Zero outside the liquid.', { unit: 'Pa' }),
  },
  build(recorder, { velocity, system, solution, dt, density }) {
    const { domain } = velocity;
    const q = cellsOf(solution);
    const result = recorder.kernel({
      module: 'liquid/pressure',
      entry: 'apply',
      over: domain.nodes,
      args: {
        domain: domain.code,
        cut: (system as PressureSystem).cutCells,
        solution: q,
        periodic_velocity: domain.wraps ? velocity.values : undefined,
      },
      write: { velocity: velocity.values, valid: 'u32' },
    });
    const pressure = recorder.compute('f32', 'q * (density * dx / dt)', {
      q,
      density: density.value,
      dx: domain.dx,
      dt: dt.value,
    });
    return {
      velocity: { ...velocity, values: result.velocity, valid: result.valid },
      pressure: fieldOf('CellField', domain, pressure, 'Pa'),
    };
  },
});
