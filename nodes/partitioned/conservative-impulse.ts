import { CellFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { jumpsOf, spreadFaces, weightsInput } from './weights.ts';
import { PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'conservative-impulse',
  label: 'Conservative Impulse',
  keywords: 'partitioned load momentum xpm',
  help: "Gives the solids exactly the momentum that the fluid loses, from the balance of each coupled face's dual cell.",
  equation: String.raw`J_f = \Delta t \, A \, (p_L - p_R) - M_f (u^{n+1} - u^*)
    \text{load} = W^T J / \Delta t`,
  citation: PARTITIONED_THESIS,
  inputs: {
    weights: weightsInput,
    before: velocityInput('What the projection was given.'),
    after: velocityInput('From Interface Velocity.'),
    pressure: socket(CellFieldWire, 'From Pressure Apply.', { unit: 'Pa' }),
    dt: dtInput,
  },
  params: { density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }) },
  outputs: { load: socket(UnknownsWire, 'The impulse over the step, in newtons.') },
  build(recorder, { weights, before, after, pressure, dt, density }) {
    const { dx, dim } = weights.domain;
    const forces = recorder.compute(
      weights.area.type,
      'face * (jump - density * dx * filled * (after - before) / max(dt, 1e-12))',
      {
        jump: jumpsOf(recorder, weights, pressure.values),
        filled: weights.filled,
        before: before.values,
        after: after.values,
        face: dx ** (dim - 1),
        dx,
        density: density.value,
        dt: dt.value,
      },
    );
    return { load: spreadFaces(recorder, weights, forces) };
  },
});
