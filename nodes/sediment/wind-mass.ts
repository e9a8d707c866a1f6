import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { fractionInput } from './sockets.ts';

export default defineNode({
  type: 'wind-mass',
  label: 'Wind Mass',
  keywords: 'air fluid sediment porosity',
  help: 'The mass on each node of a fluid that has no particles, and fills all the room that the sediment leaves.',
  equation: String.raw`m_i = \epsilon_i \, \rho_f \, \Delta x^d`,
  inputs: { domain: socket(DomainWire, 'The grid.'), fraction: fractionInput },
  params: { density: live.number(1.2, "The fluid's.", { unit: 'kg/m^3', above: 0 }) },
  outputs: { mass: socket(NodeFieldWire, 'Halved at each side of the domain.', { unit: 'kg' }) },
  build(recorder, { domain, fraction, density }) {
    const { mass } = recorder.kernel({
      module: 'sediment/wind',
      entry: 'weigh',
      over: domain.nodes,
      args: { domain: domain.code, delta: fraction && numbersOf('fraction', fraction), density: density.value },
      write: { mass: 'f32' },
    });
    return { mass: fieldOf('NodeField', domain, mass, 'kg') };
  },
});
