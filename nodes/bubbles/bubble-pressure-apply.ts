import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import pressureApply, { type ProjectedVelocity } from '../liquid/pressure-apply.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import type { BubbleSystem } from './bubble-system.ts';

const module = 'bubbles/apply';

export default defineNode({
  type: 'bubble-pressure-apply',
  label: 'Bubble Pressure Apply',
  help: "Pressure Apply, with each bubble's pressure on the air side of its surface.",
  equation: String.raw`u \leftarrow u - \frac{\Delta t}{\rho} \nabla p, \quad p = \lambda_i \text{ in bubble } i`,
  citation: REGIONS_PAPER,
  inputs: {
    ...pressureApply.inputs,
    system: socket(LinearSystemWire, 'From Add Bubble Constraints.', { needs: ['cutCells'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  params: pressureApply.params,
  outputs: {
    velocity: velocityInput('Divergence-free, with no net flow out of a bubble but its flux.', {
      gives: ['divergence-free'],
      spoils: ['extrapolated'],
    }),
    pressure: socket(CellFieldWire, 'In the liquid and the bubbles. Zero in ambient air.', { unit: 'Pa' }),
  },
  build(recorder, values) {
    const { velocity, system, solution, dt, density } = values;
    const { domain, cutCells, bubbles } = system as BubbleSystem;
    if (!bubbles) return pressureApply.build(recorder, values);
    if (!solution.blocks.bubbles)
      throw new InputError('its solution has no bubbles, and its system has. Wire that system to Linear Solve too.');
    const args = { ...solution.blocks, cut: cutCells, air: bubbles.air };
    const result = recorder.kernel({
      module,
      entry: 'apply',
      over: domain.nodes,
      args,
      write: { velocity: velocity.values, valid: 'u32' },
    });
    const { pressure } = recorder.kernel({
      module,
      entry: 'scale_to_pascals',
      over: domain.cells,
      args: { ...args, density: density.value, dx: domain.dx, dt: dt.value },
      write: { pressure: 'f32' },
    });
    const { loose: _, gripped: __, ...field } = velocity as ProjectedVelocity;
    return {
      velocity: { ...field, values: result.velocity, valid: result.valid },
      pressure: fieldOf('CellField', domain, pressure, 'Pa'),
    };
  },
});
