import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { cellsOf, mapEntries } from '../solver/vectors.ts';
import { CUT_CELL_PAPER, couplingInput } from './wires.ts';

export default defineNode({
  type: 'pressure-force',
  label: 'Pressure Force',
  keywords: 'coupling buoyancy load',
  help: 'The force of a solved pressure on the vertices and bodies.',
  equation: 'f = F p',
  citation: CUT_CELL_PAPER,
  inputs: { coupling: couplingInput, solution: socket(UnknownsWire, 'Of the pressure system.'), dt: dtInput },
  params: { density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }) },
  outputs: { force: socket(UnknownsWire, 'In newtons, for Fluid Load.') },
  build(recorder, { coupling, solution, dt, density }) {
    const { dx, dim } = coupling.domain;
    const scale = { density: density.value, volume: dx ** dim, dt: dt.value };
    return {
      force: mapEntries(recorder, 'density * volume / dt * f', { f: coupling.force(cellsOf(solution)) }, scale),
    };
  },
});
