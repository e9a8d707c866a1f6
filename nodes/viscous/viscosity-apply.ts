import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { VISCOSITY_PAPERS } from './papers.ts';
import { facesOf } from './strain-system.ts';
import type { ViscositySystem } from './viscosity-assemble.ts';

export default defineNode({
  type: 'viscosity-apply',
  label: 'Viscosity Apply',
  help: 'Adds the solved change to the velocity, and gives the solid faces that the liquid touches the velocity of their solid.',
  equation: String.raw`u = u^* + \delta`,
  citation: VISCOSITY_PAPERS,
  inputs: {
    velocity: velocityInput('The same as for Viscosity Assemble.'),
    system: socket(LinearSystemWire, 'From Viscosity Assemble.', { needs: ['viscousFaces'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: {
    velocity: velocityInput('Valid also on the faces that were solved for. It is not divergence-free.', {
      owes: ['divergence-free'],
      spoils: ['extrapolated'],
      keeps: 'velocity',
    }),
  },
  build(recorder, { velocity, system, solution }) {
    const { domain, values, valid } = velocity;
    const { viscousFaces } = system as ViscositySystem;
    const result = recorder.kernel({
      module: 'viscous/split',
      entry: 'apply',
      over: domain.nodes,
      args: { ...viscousFaces, domain: domain.code, change: facesOf(solution, viscousFaces.start) },
      write: { velocity: values, valid },
    });
    return { velocity: { ...velocity, values: result.velocity, valid: result.valid } };
  },
});
