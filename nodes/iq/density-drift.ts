import { NodeFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { entriesOf, type StencilSystem } from '../solver/stencil-system.ts';
import { systemInput } from '../solver/vectors.ts';
import type { DensitySystem } from './density-assemble.ts';
import { DENSITY_PAPER } from './wires.ts';

export default defineNode({
  type: 'density-drift',
  label: 'Density Drift',
  keywords: 'position correction shift iq mpm',
  help: 'Adds the velocity that restores the density within a step. Only Advect should see it: the particles move, and keep their own velocity.',
  equation: String.raw`u = v - \text{strength} \cdot \nabla q / \Delta t`,
  citation: DENSITY_PAPER,
  inputs: {
    velocity: socket(NodeFieldWire, "The liquid's, on cell centres.", { unit: 'm/s', domain: 'centres' }),
    system: systemInput('fillings'),
    solution: socket(UnknownsWire, 'From Linear Solve.'),
    dt: dtInput,
  },
  params: { strength: live.number(0.5, 'The share of the error that a step removes.', { min: 0, max: 1 }) },
  outputs: { velocity: nodeVelocityInput('For Advect.') },
  build(recorder, { velocity, system, solution, dt, strength }) {
    const { domain, stencil, fillings } = system as DensitySystem & StencilSystem;
    const { velocity: values } = recorder.kernel({
      module: 'iq/density',
      entry: 'drift',
      over: velocity.values.set,
      args: {
        domain: domain.code,
        fillings,
        potential: entriesOf(stencil, solution),
        dt: dt.value,
        strength: strength.value,
      },
      write: { velocity: velocity.values },
    });
    return { velocity: { ...velocity, values } };
  },
});
