import { own } from '../../src/data/code.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { conservedOf, GAS_PAPER, GasFluxWire, GasWire } from './wires.ts';

export default defineNode({
  type: 'gas-flux-update',
  label: 'Gas Flux Update',
  keywords: 'advection runge kutta conservative',
  help: 'Moves mass, momentum and energy between cells by their fluxes: one stage of Runge-Kutta.',
  equation: String.raw`q' = q - \Delta t \, \nabla \cdot F
    \text{with a start: } q^* = (q^n + q') / 2`,
  citation: GAS_PAPER,
  inputs: {
    gas: socket(GasWire, 'The gas that the flux is of.'),
    flux: socket(GasFluxWire, 'From WENO-LLF Flux.'),
    dt: dtInput,
    start: optional(GasWire, 'For the second stage: the gas before the first.'),
  },
  outputs: { gas: socket(GasWire, 'Advected.') },
  build(recorder, { gas, flux, dt, start }) {
    const { cells, dx } = gas.domain;
    const advected = recorder.kernel({
      module: 'gas/advect',
      over: cells,
      args: {
        mass_flux: flux.mass,
        momentum_flux: flux.momentum,
        energy_flux: flux.energy,
        covered: own(gas.covered),
        start_density: start && own(start.density),
        start_momentum: start && own(start.momentum),
        start_energy: start && own(start.energy),
        dt: dt.value,
        dx,
      },
      write: conservedOf(gas),
    });
    return { gas: { ...gas, ...advected } };
  },
});
