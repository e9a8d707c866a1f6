import { CellFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput } from '../grid/sockets.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { onCells } from '../solver/vectors.ts';

export default defineNode({
  type: 'pressure-guess',
  label: 'Pressure Guess',
  keywords: 'warm start',
  help: "Turns the last step's pressure into a first guess for this step's solve.",
  equation: String.raw`x_0 = \frac{p \, \Delta t}{\rho \, \Delta x}`,
  inputs: {
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['stencil'] }),
    pressure: optional(CellFieldWire, 'From Pressure Apply, a step ago. Unwired, the guess is zero.', { unit: 'Pa' }),
    dt: dtInput,
  },
  params: { density: live.number(1000, 'The same as for Pressure Apply.', { unit: 'kg/m^3', above: 0 }) },
  outputs: { guess: socket(UnknownsWire, 'For Linear Solve.') },
  build(recorder, { system, pressure, dt, density }) {
    const { domain, stencil } = system as StencilSystem;
    const args = {
      diagonal: stencil.diagonal,
      p: pressure ? onSitesOf(recorder, stencil.diagonal, pressure.values) : 0,
      dt: dt.value,
      density: density.value,
      dx: domain.dx,
    };
    return {
      guess: onCells(domain, recorder.compute('f32', 'select(0.0, p * dt / (density * dx), diagonal != 0.0)', args)),
    };
  },
});
