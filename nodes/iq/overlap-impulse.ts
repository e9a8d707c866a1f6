import { own } from '../../src/data/code.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { checkDim } from '../particles/bins.ts';

export default defineNode({
  type: 'overlap-impulse',
  label: 'Overlap Impulse',
  keywords: 'iq mpm buoyancy thin interface points momentum',
  help: "The interface points put liquid where the solid is, and that liquid takes the solid's buoyancy there. This keeps the impulse that it got, for Add Impulse to give the solid in the next step. Without it, light matter a cell thin sinks.",
  equation: String.raw`I_p = \rho_f V_p \sum_c N_c(x_p) \, (v_c - v_c^*)`,
  adds: ['impulse'],
  inputs: {
    particles: socket(ParticlesWire, 'The solid, from Find Interface Quadrature.', { needs: ['displacedMass'] }),
    before: nodeVelocityInput("The liquid's, before the coupled solve."),
    after: nodeVelocityInput("The liquid's, after it."),
  },
  params: { share: live.number(1, 'Of that impulse. The paper has none.', { min: 0, max: 1 }) },
  outputs: {
    particles: socket(ParticlesWire, 'With "impulse", and without "displacedMass" and "normal", which last one step.'),
  },
  build(recorder, { particles, before, after, share }) {
    checkDim(particles, after.domain);
    const { position, displacedMass } = particles.attributes;
    const args = {
      domain: after.domain.code,
      position: own(position),
      mass: own(displacedMass),
      share: share.value,
      before: before.values,
      after: after.values,
    };
    const kept = recorder.kernel({ module: 'iq/overlap', over: particles, args, write: { impulse: position.type } });
    return { particles: withAttributes(particles, { ...kept, displacedMass: undefined, normal: undefined }) };
  },
});
