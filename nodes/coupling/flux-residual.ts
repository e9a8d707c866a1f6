import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { cellsOf, residualOf } from '../solver/vectors.ts';
import { CouplingWire, pressureSystemInput } from './wires.ts';

export default defineNode({
  type: 'flux-residual',
  label: 'Flux Residual',
  keywords: 'coupling leak divergence',
  help: 'How much fluid the cells gain or lose under a solved pressure, as the solids really move. It is relative to the flow that there was to cancel.',
  equation: String.raw`r = \frac{\|E u^* - B p - F^T v\|}{\sqrt{\|E u^*\|^2 + \|F^T v\|^2}}`,
  inputs: {
    system: pressureSystemInput,
    solution: socket(UnknownsWire, 'The pressure, on its cells.'),
    coupling: optional(CouplingWire, "Unwired, the solids' flux must be in the system already."),
    velocity: optional(UnknownsWire, 'Of vertices and bodies, over the step.'),
  },
  outputs: { residual: socket(NumberWire, 'Zero where nothing leaks.', { unit: '1' }) },
  build(recorder, { system, solution, coupling, velocity }) {
    if (!coupling !== !velocity)
      throw new InputError('inputs "coupling" and "velocity" go together. Wire both, or neither.');
    const sums = recorder.reduce(
      'vec2f',
      'sum',
      'vec2f((left - outflow) * (left - outflow), inflow * inflow + outflow * outflow)',
      {
        left: cellsOf(residualOf(recorder, system, system.rhs, solution)),
        inflow: cellsOf(system.rhs),
        outflow: coupling && velocity ? coupling.outflow(velocity) : 0,
      },
    );
    return { residual: numberOf(recorder.compute('f32', 'sqrt(sums.x / max(sums.y, 1e-30))', { sums }), '1') };
  },
});
