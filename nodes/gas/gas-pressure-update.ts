import { own } from '../../src/data/code.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { solvedInputs, solvedState } from './coupling.ts';
import { GasWire, KWATRA_PAPER } from './wires.ts';

export default defineNode({
  type: 'gas-pressure-update',
  label: 'Gas Pressure Update',
  help: "Gives the gas the solved pressure's momentum and work, as fluxes, so that both are conserved and shocks run at their true speed.",
  equation: String.raw`\rho u \leftarrow \rho u - \Delta t \, \nabla p
    \rho E \leftarrow \rho E - \Delta t \, \nabla \cdot (p u)`,
  citation: KWATRA_PAPER,
  inputs: solvedInputs,
  outputs: {
    gas: socket(GasWire, 'At the end of the step.'),
    pressure: socket(NodeFieldWire, 'The solved one, over the ambient one.', { unit: 'Pa' }),
  },
  build(recorder, { coupling, solution }) {
    const { gas, cells, sides, ambient, dt } = coupling.gas;
    const { domain, density, momentum, energy } = gas;
    const { pressures, faces, cells: velocity } = solvedState(recorder, coupling, solution);
    const pushed = recorder.kernel({
      module: 'gas/cells',
      entry: 'work',
      over: domain.cells,
      args: { domain: domain.code, flags: own(cells.flags), density, faces, velocity, sides, ambient, dt },
      write: { momentum, energy },
    });
    return { gas: { ...gas, ...pushed }, pressure: fieldOf('NodeField', domain, pressures.blocks.corners, 'Pa') };
  },
});
