import type { Data } from '../../src/data/data.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Check, checked } from '../../src/eval/record/reports.ts';
import { CUT_CELL_PAPER } from '../coupling/wires.ts';
import { inverseOf } from '../energy/terms.ts';
import { mapEntries, onCells, sumEntries } from '../solver/vectors.ts';
import { type CoupledSystem, coupledInput, type Equations, inverseMeans, joined, outflowOf } from './coupled.ts';

const SPACE = 'package::lib::space';

const namesIn = ({ blocks }: Unknowns): string => Object.keys(blocks).join(' and ');

/**
 * About the energy of the velocity that an imbalance of forces would add: to each vertex against its stiffness, and to
 * all of them at once, where no stiffness hides it.
 */
function velocityError(recorder: Recorder, { solid, mobility }: Equations, r: Unknowns): Data {
  const mass = inverseOf(recorder, mobility);
  const operands = { r, mass, compliance: inverseMeans(recorder, solid.diagonal) };
  const apart = sumEntries(recorder, 'f32', 'mass * dot(compliance * r, compliance * r)', operands);
  if (!r.blocks.vertices) return apart;
  const resistance = solid.multiply(mapEntries(recorder, `${SPACE}::Vec(1.0)`, { r })).blocks.vertices;
  const sum = (a: Data): Data => recorder.reduce(a.type, 'sum', 'a', { a });
  const z = recorder.reduce('f32', 'sum', `dot(resistance, ${SPACE}::Vec(1.0)) / f32(${SPACE}::DIM)`, { resistance });
  const sums = { apart, force: sum(r.blocks.vertices), z, mass: sum(mass.blocks.vertices) };
  const drift = 'force / max(z, max(mass, 1e-30))';
  return recorder.compute('f32', `apart + mass * dot(${drift}, ${drift})`, sums);
}

export default defineNode({
  type: 'coupled-solution',
  label: 'Coupled Solution',
  keywords: 'cut-cell recover residual',
  help: "The pressure and the solids' velocities, from the solution of a coupled system in any form. It puts them back into the original equations, since a solver can converge on a rewritten system and still miss those.",
  equation: String.raw`r_\text{fluid} = \|E u^* - B p - F^T v\|
    r_\text{solid} = \|Z^{-1} (w - F p + Z v)\|_M, \text{ estimated}`,
  citation: CUT_CELL_PAPER,
  inputs: { system: coupledInput, solution: socket(UnknownsWire, 'From Linear Solve.') },
  params: {
    limit: live.number(5e-3, "It warns if either residual is above this share of the flux and the meshes' motion.", {
      above: 0,
    }),
  },
  outputs: {
    pressure: socket(UnknownsWire, 'For Pressure Apply.'),
    velocity: socket(UnknownsWire, 'Of vertices and bodies. Pinned vertices follow their pins.'),
    fluidResidual: socket(NumberWire, "Of the fluid's equations, relative.", { unit: '1' }),
    solidResidual: socket(NumberWire, "Of the solids' equations, relative.", { unit: '1' }),
    converged: socket(BooleanWire, 'Whether both are within the limit.'),
  },
  build(recorder, { system, solution, limit }) {
    if (namesIn(solution) !== namesIn(system.rhs))
      throw new InputError(
        `its solution has ${namesIn(solution)}, and its system ${namesIn(system.rhs)}. Wire the system that was solved.`,
      );
    const { equations, reference, velocityOf, removeNullSpace = (x) => x } = system as CoupledSystem;
    const { fluid, solid, coupling, b, mobility, driven } = equations;
    const [q, v] = [solution.blocks.cells, velocityOf(solution)];
    const relative = (squared: Data): Data =>
      recorder.compute('f32', 'sqrt(squared / max(reference, 1e-30))', { squared, reference });
    const leak = recorder.compute('f32', 'b - outflow', { b, outflow: outflowOf(recorder, equations, q, v) });
    const forces = { w: solid.rhs, f: coupling.force(q), zv: solid.multiply(v), mobility };
    const imbalance = mapEntries(recorder, 'f32(mobility > 0.0) * (w + f - zv)', forces);
    const args = {
      fluid: relative(recorder.reduce('f32', 'sum', 'r * r', { r: removeNullSpace(joined(leak, v)).blocks.cells })),
      solid: relative(velocityError(recorder, equations, imbalance)),
      limit: limit.value,
    };
    const missed: Check = {
      when: 'fluid > limit || solid > limit',
      args,
      values: ['fluid', 'solid', 'limit'],
      severity: 'warning',
      message: (values) => {
        const [ofFluid, ofSolid, most] = values.map((value) => value.toPrecision(2));
        const remedy = solution.blocks.vertices
          ? 'Set form to stress, which suits stiff bodies.'
          : 'Raise maxIterations, shorten the step, or make a stiff body rigid.';
        return `the solution misses the coupled equations: the fluid's by ${ofFluid} and the solids' by ${ofSolid}, where ${most} is allowed. ${remedy}`;
      },
    };
    const watched = (vector: Unknowns): Unknowns => mapLeaves(vector, (block) => checked(recorder, block, missed));
    return {
      pressure: onCells(fluid.domain, q),
      velocity: watched(mapEntries(recorder, 'v + driven', { v, driven })),
      fluidResidual: numberOf(args.fluid, '1'),
      solidResidual: numberOf(args.solid, '1'),
      converged: booleanOf(recorder.compute('f32', 'f32(fluid <= limit && solid <= limit)', args)),
    };
  },
});
