import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { nodesOf, onNodes } from '../energy/terms.ts';
import { dtInput } from '../grid/sockets.ts';
import { TENSION_PAPER } from '../tension/papers.ts';
import { formOn, nodalInputs, numbersOnNodes, warmthOf } from './on-nodes.ts';
import { heatInputs, propertiesOf } from './thermal.ts';

export default defineNode({
  type: 'nodal-heat-assemble',
  label: 'Heat Assemble on Nodes',
  keywords: 'conduction diffusion implicit temperature',
  help: 'The backward Euler step of heat conduction on nodes, with the particles as quadrature points. Its unknown is the change of temperature, and its matrix is never formed.',
  equation: String.raw`C_i (T_i' - T_i) = \Delta t \sum_p V_p (w_{ip} H - \kappa_p \nabla w_{ip} \cdot \nabla T')`,
  citation: TENSION_PAPER,
  adds: ['diagonal'],
  inputs: {
    ...heatInputs,
    ...nodalInputs,
    capacity: socket(NodeFieldWire, 'From Heat to Nodes.', { unit: 'J/K' }),
    dt: dtInput,
  },
  params: { heating: live.number(0, 'H: heat that arises in all of the material.', { unit: 'W/m^3' }) },
  outputs: { system: socket(LinearSystemWire, 'Symmetric and positive definite. Its surface insulates.') },
  build(recorder, { particles, material, weights, temperature, capacity: capacities, dt: { value: dt }, heating }) {
    const { domain } = weights;
    const { volume } = particles.attributes;
    const capacity = numbersOnNodes('capacity', capacities);
    const properties = propertiesOf(recorder, particles, material);
    const conductance = recorder.compute('f32', 'dt * volume * properties.y', { dt, volume, properties }, particles);
    const form = formOn(recorder, particles, weights, temperature, { conductance });
    const vector = (expression: string, args: Parameters<typeof recorder.compute>[2]): Unknowns =>
      onNodes(domain, recorder.compute('f32', expression, args));
    const system = {
      kind: 'LinearSystem' as const,
      domain,
      rhs: vector('dt * heating * filled - lost', {
        dt,
        heating: heating.value,
        filled: form.load(volume),
        lost: form.times(warmthOf(recorder, temperature).warmth),
      }),
      diagonal: vector('capacity + rest', { capacity, rest: form.diagonal }),
      multiply: (u: Unknowns) =>
        vector('capacity * u + rest', { capacity, u: nodesOf(u), rest: form.times(nodesOf(u)) }),
    };
    return { system };
  },
});
