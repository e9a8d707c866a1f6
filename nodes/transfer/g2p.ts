import { own } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sampling.ts';
import { checkDim } from '../particles/bins.ts';
import { sampleFaces } from './sample-faces.ts';
import { APIC_PAPER, isAffine, TRANSFERS, WeightsWire } from './weights.ts';

export default defineNode({
  type: 'g2p',
  label: 'G2P',
  help: "The grid's velocity to the particles. PIC takes the value, FLIP the change, APIC the value and its gradient, RPIC the value and its spin.",
  citation: APIC_PAPER,
  adds: ['affine'],
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity'] }),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    velocity: velocityInput('After the forces and the projection.'),
    before: optional(FaceFieldWire, 'For FLIP: the extrapolated velocity before any force.', { unit: 'm/s' }),
  },
  params: {
    transfer: structural.choice(TRANSFERS, 'The same as for P2G.'),
    picShare: live.number(0.05, 'How much of PIC goes into FLIP: 0 is pure FLIP, 1 is PIC.', { min: 0, max: 1 }),
    affineScale: live.number(1, 'Scales the affine part: below 1, APIC blends towards PIC.', { min: 0, max: 1 }),
  },
  outputs: { particles: socket(ParticlesWire, 'With the new velocity, and "affine" under APIC and RPIC.') },
  build(recorder, { particles, weights, velocity, before, transfer, picShare, affineScale }) {
    checkDim(particles, weights.domain);
    if (transfer === 'flip' && !before)
      throw new InputError('FLIP needs input "before". Wire it from the velocity ahead of Add Force.');
    const flip =
      transfer === 'flip'
        ? { before: before?.values, own_velocity: own(particles.attributes.velocity), pic_share: picShare.value }
        : undefined;
    const affine = isAffine(transfer) ? { scale: affineScale.value, rigid: transfer === 'rpic' } : undefined;
    const result = sampleFaces(recorder, particles, particles.attributes.position, weights, velocity, affine, flip);
    return { particles: withAttributes(particles, { velocity: result.velocity, affine: result.affine }) };
  },
});
