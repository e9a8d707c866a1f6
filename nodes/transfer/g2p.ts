import { constant, own } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { NumberWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { anyVelocityInput } from '../grid/sockets.ts';
import { checkDim } from '../particles/bins.ts';
import { gatherNodes } from './gather-nodes.ts';
import { stencilArgs } from './node-bins.ts';
import { sampleFaces } from './sample-faces.ts';
import { APIC_PAPER, checkGrid, inertiaOf, isAffine, TRANSFERS, type Weights, WeightsWire } from './weights.ts';

export default defineNode({
  type: 'g2p',
  label: 'G2P',
  help: "The grid's velocity to the particles. PIC takes the value, FLIP the change, APIC the value and its gradient, RPIC the value and its spin.",
  equation: String.raw`\text{PIC: } v_p = \sum_i w_{ip} v_i'
    \text{FLIP adds } (1 - \alpha) \Big(v_p^\text{old} - \sum_i w_{ip} v_i\Big)
    \text{APIC: } C_p = \frac{1}{D} \sum_i w_{ip} v_i' (x_i - x_p)^T`,
  citation: APIC_PAPER,
  adds: ['affine'],
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity'] }),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    velocity: anyVelocityInput('At the end of the step.'),
    before: optional(
      [FaceFieldWire, NodeFieldWire],
      'For FLIP: the velocity before any force. On faces, extrapolate it.',
      { unit: 'm/s' },
    ),
    motion: optional(
      NodeFieldWire,
      'From Grid Motion. With it, APIC conserves angular momentum under the midpoint rule too.',
      { unit: 'm/s' },
    ),
    dt: optional(NumberWire, 'The substep. It goes with "motion".', { unit: 's' }),
  },
  params: {
    transfer: structural.choice(TRANSFERS, 'The same as for P2G.'),
    picShare: live.number(0.05, 'How much of PIC goes into FLIP: 0 is pure FLIP, 1 is PIC.', { min: 0, max: 1 }),
    affineScale: live.number(1, 'Scales the affine part: below 1, APIC blends towards PIC.', { min: 0, max: 1 }),
  },
  outputs: { particles: socket(ParticlesWire, 'With the new velocity, and "affine" under APIC and RPIC.') },
  build(recorder, { particles, weights, velocity, before, motion, dt, transfer, picShare, affineScale }) {
    checkDim(particles, weights.domain);
    for (const [input, field] of Object.entries({ velocity, before, motion })) checkGrid(weights, input, field);
    if (transfer === 'flip' && !before)
      throw new InputError('FLIP needs input "before". Wire it from the velocity ahead of Add Force.');
    if (motion && !dt) throw new InputError('input "motion" needs input "dt". Wire the substep to it.');
    const old = transfer === 'flip' ? before?.values : undefined;
    const flip = old && { own_velocity: own(particles.attributes.velocity), pic_share: picShare.value };
    const affine = isAffine(transfer) ? { scale: affineScale.value, rigid: transfer === 'rpic' } : undefined;
    const onNodes = () => {
      const after = gatherNodes(recorder, particles, weights, velocity.values);
      const moment =
        affine && motion && dt && motion.values !== velocity.values
          ? movingAffine(recorder, particles, weights, velocity.values, motion.values, dt.value)
          : after.affine;
      return recorder.kernel({
        module: 'transfer/nodes',
        entry: 'to_particle',
        over: particles,
        args: {
          ...flip,
          after: own(after.value),
          before: old && own(gatherNodes(recorder, particles, weights, old).value),
          moment: affine && own(moment),
          rigid: affine?.rigid,
          affine_scale: affine?.scale,
        },
        write: { velocity: vectorType(particles.dim), affine: affine && matrixType(particles.dim) },
      });
    };
    const { position } = particles.attributes;
    const result =
      weights.grid === 'nodes'
        ? onNodes()
        : sampleFaces(recorder, particles, position, weights, velocity, affine, { ...flip, before: old });
    return { particles: withAttributes(particles, { velocity: result.velocity, affine: result.affine }) };
  },
});

function movingAffine(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
  velocities: Data,
  motions: Data,
  dt: Data,
): Data {
  const [velocity, motion] = [velocities, motions].map((values) => gatherNodes(recorder, particles, weights, values));
  const inertia = inertiaOf(weights);
  if (inertia === 0)
    throw new InputError('input "motion" needs a quadratic or cubic spline. Choose one on Spline Weights.');
  return recorder.kernel({
    module: 'transfer/moving_affine',
    over: particles,
    args: {
      ...stencilArgs(weights),
      NODES: constant((weights.degree + 1) ** particles.dim),
      position: own(particles.attributes.position),
      velocities,
      motions,
      mean_velocity: own(velocity.value),
      mean_motion: own(motion.value),
      dt,
      inertia,
    },
    write: { affine: velocity.affine },
  }).affine;
}
