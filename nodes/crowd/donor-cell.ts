import { defineNode, live } from '../../src/eval/node.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'donor-cell',
  label: 'Donor-Cell Advect',
  keywords: 'upwind convection finite difference',
  help: 'Carries a velocity along itself in one explicit step, by a blend of centred and upwind fluxes. Nothing may cross more than about half a cell.',
  equation: String.raw`u \leftarrow u - \Delta t \, \nabla \cdot (u u)
    (w u)_{i + 1/2} = w \frac{u_i + u_{i+1}}{2} + \gamma |w| \frac{u_i - u_{i+1}}{2}`,
  citation: CROWD_THESIS,
  inputs: {
    velocity: velocityInput("With the solids' own on the faces that they close.", { wants: ['divergence-free'] }),
    dt: dtInput,
  },
  params: {
    upwind: live.number(0.9, 'γ. It must be above the Courant number; more of it blurs more.', { min: 0, max: 1 }),
  },
  outputs: { velocity: velocityInput('A step later.', { spoils: ['divergence-free'], keeps: 'velocity' }) },
  build(recorder, { velocity, dt, upwind }) {
    const { domain, values: given } = velocity;
    domain.refusePeriodic();
    const args = { domain: domain.code, given, dt: dt.value, upwind: upwind.value };
    const { result } = recorder.kernel({
      module: 'crowd/flow',
      entry: 'donor_cell',
      over: domain.nodes,
      args,
      write: { result: given.type },
    });
    return { velocity: { ...velocity, values: result, valid: undefined } };
  },
});
