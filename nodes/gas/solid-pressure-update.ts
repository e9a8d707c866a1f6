import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { solvedInputs, solvedState } from './coupling.ts';
import { GAS_PAPER } from './wires.ts';

export default defineNode({
  type: 'solid-pressure-update',
  label: 'Solid Pressure Update',
  help: "Pushes the solid's nodes with the solved pressures, by the operators of the solve itself. It belongs before the MPM grid update.",
  equation: String.raw`u_s \leftarrow u_s - \Delta t \, M_s^{-1} (G_s p_g + H_s h)`,
  citation: GAS_PAPER,
  inputs: solvedInputs,
  outputs: {
    velocity: socket(NodeFieldWire, 'For the integrator.', { unit: 'm/s', domain: 'solid' }),
    pressure: socket(NodeFieldWire, "The ghost's, for Ghost Strain Update.", { unit: 'Pa' }),
  },
  build(recorder, { coupling, solution }) {
    const { pressures, nodes } = solvedState(recorder, coupling, solution);
    if (!coupling.solid || !nodes) throw new InputError('the solve has no solid. Wire one to Gas-Solid Assemble.');
    const { velocity, ghost } = coupling.solid.solid;
    return {
      velocity: { ...velocity, values: nodes },
      pressure: fieldOf('NodeField', ghost.sites, pressures.blocks.ghost, 'Pa'),
    };
  },
});
