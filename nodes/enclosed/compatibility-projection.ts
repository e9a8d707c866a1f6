import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';
import { mapEntries } from '../solver/vectors.ts';
import { constraintInput } from './regions.ts';

export default defineNode({
  type: 'compatibility-projection',
  label: 'Compatibility Projection',
  keywords: 'enclosed bpp volume',
  help: "The nearest velocity of the solids under which no enclosed region gains or loses fluid. Only then has the fluid's pressure a solution.",
  equation: "V' = V - M^{-1} C_s^T K^{-1} (C_s V + q)",
  citation: PARTITIONED_THESIS,
  inputs: { constraint: constraintInput, motion: socket(UnknownsWire, "The solids' velocity over the step.") },
  outputs: {
    motion: socket(UnknownsWire, 'For the fluid.'),
    leak: socket(NumberWire, 'The largest net flow that it leaves in any region.', { unit: 'm^3/s' }),
  },
  build(recorder, { constraint, motion: v }) {
    const { dx, dim } = constraint.regions.domain;
    const f = constraint.force(constraint.solve(constraint.excess(v)));
    const motion = mapEntries(recorder, 'v - w * f', { v, w: constraint.mobility, f });
    const left = { excess: constraint.excess(motion), area: dx ** (dim - 1) };
    return { motion, leak: numberOf(recorder.reduce('f32', 'max', 'area * abs(excess)', left), 'm^3/s') };
  },
});
