import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';
import { mapEntries } from '../solver/vectors.ts';
import { constraintInput, pressuresInput } from './regions.ts';

export default defineNode({
  type: 'add-constant-pressure',
  label: 'Add Constant Pressure',
  keywords: 'enclosed bpp load',
  help: "Adds the force of the enclosed regions' constant pressures to the fluid's load on the solids.",
  equation: "f' = f + C_s^T p_0",
  citation: PARTITIONED_THESIS,
  inputs: {
    load: socket(UnknownsWire, 'Of the pressure that the fluid solved for, in newtons.'),
    constraint: constraintInput,
    pressures: pressuresInput,
  },
  outputs: { load: socket(UnknownsWire, 'Of the whole pressure.') },
  build(recorder, { load, constraint, pressures }) {
    const { dx, dim } = constraint.regions.domain;
    const f = constraint.force(pressures.values);
    return { load: mapEntries(recorder, 'given + area * f', { given: load, f }, { area: dx ** (dim - 1) }) };
  },
});
