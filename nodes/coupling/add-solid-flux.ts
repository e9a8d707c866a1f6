import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';
import { CUT_CELL_PAPER, couplingInput, pressureSystemInput } from './wires.ts';

export default defineNode({
  type: 'add-solid-flux',
  label: 'Add Solid Flux',
  keywords: 'coupling boundary velocity',
  help: 'Makes a pressure system give way to solids that move at a known velocity.',
  equation: 'B p = E u^* - F^T v',
  citation: CUT_CELL_PAPER,
  inputs: {
    system: pressureSystemInput,
    coupling: couplingInput,
    velocity: socket(UnknownsWire, 'Of vertices and bodies, over the step.'),
  },
  outputs: { system: socket(LinearSystemWire, 'With another right-hand side.') },
  build(recorder, { system, coupling, velocity }) {
    const args = { inflow: cellsOf(system.rhs), outflow: coupling.outflow(velocity) };
    return { system: { ...system, rhs: onCells(coupling.domain, recorder.compute('f32', 'inflow - outflow', args)) } };
  },
});
