import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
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
  params: {
    limit: live.number(0, 'It warns above this. 0 sets no limit.', { min: 0 }),
  },
  outputs: {
    residual: socket(NumberWire, 'Zero where nothing leaks.', { unit: '1' }),
    solution: socket(UnknownsWire, 'As it came. Wire it on, for the limit to be watched.'),
  },
  build(recorder, { system, solution, coupling, velocity, limit }) {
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
    const residual = recorder.compute('f32', 'sqrt(sums.x / max(sums.y, 1e-30))', { sums });
    const watched = checked(recorder, cellsOf(solution), {
      when: 'limit > 0.0 && residual > limit',
      args: { residual, limit: limit.value },
      values: ['100.0 * residual'],
      severity: 'warning',
      message: ([share]) =>
        `${share.toPrecision(2)}% of the flux is left, as when solids squeeze a sealed region of fluid. Use Partitioned, Cut-Cell or Monolithic Coupling, which keep its volume.`,
    });
    return { residual: numberOf(residual, '1'), solution: { ...solution, blocks: { cells: watched } } };
  },
});
