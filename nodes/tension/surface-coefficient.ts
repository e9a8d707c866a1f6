import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf, membersOf } from '../materials/binding.ts';
import { MaterialWire } from '../materials/material.ts';
import { query } from '../shapes/shape.ts';
import { ANGLE_RANGE, type TenseModel, type Tension, type WettedPart } from './coefficients.ts';
import { TENSION_PAPER } from './papers.ts';
import { continued, inherited, samplesInput } from './samples.ts';

export default defineNode({
  type: 'surface-coefficient',
  label: 'Surface Coefficient',
  keywords: 'tension contact angle wetting young',
  help: "Each sample's energy per area: its parent's surface tension, or on a solid what gives the contact angle.",
  equation: String.raw`k_{SL} = -k_{LG} \cos \theta`,
  citation: TENSION_PAPER,
  adds: ['tension', 'wet'],
  inputs: {
    samples: samplesInput('Split Particles', 'parent'),
    particles: socket(ParticlesWire, 'Those that went into Split Particles.'),
    material: socket(MaterialWire, 'What they are made of.'),
    domain: socket(DomainWire, 'Gives the walls.'),
    collider: optional(ColliderWire, 'The solids.'),
  },
  params: {
    tension: live.number(0.072, 'Of liquids that have no Surface Tension node. Solids then have none.', {
      unit: 'N/m',
      min: 0,
    }),
    contactAngle: live.number(90, 'On walls, and on colliders that have no Contact Angle node.', ANGLE_RANGE),
    reach: live.number(
      1,
      'Contact on nodes leaves a gap. A surface that faces a solid within this many cells is wet, as is any inside it.',
      {
        min: 0,
        max: 2,
      },
    ),
  },
  outputs: { samples: socket(ParticlesWire, 'With "tension" in N/m, and "wet", which is 1 on a solid or a side.') },
  build(recorder, { samples, particles, material, domain, collider, tension, contactAngle, reach }) {
    const { position, area } = samples.attributes;
    const index = attributeOf(particles, 'material', 'f32');
    const marked = withAttributes(samples, { material: index && inherited(recorder, samples, particles, index) });
    const source = `fn main(sample: u32) {
      @if(member) if !args::member::holds() { return; }
      if args::parent() < args::parents() { args::set_tension(args::given()); }
    }`;
    const zero = (): Data => recorder.compute('f32', '0.0', { position }, samples);
    const dry = membersOf(recorder, marked, material).reduce((earlier, { model, member }) => {
      const { surface = model.kinematics === 'liquid' ? { tension: tension.value } : undefined }: TenseModel = model;
      if (!surface) return earlier;
      const given = own(tensionOf(recorder, samples, particles, surface));
      const args = { member, given, parent: own(samples.attributes.parent), parents: particles.count };
      return recorder.kernel({ module: { source }, over: samples, args, write: { tension: earlier } }).tension;
    }, zero());
    const parts: readonly WettedPart[] = collider?.parts ?? [];
    const solids = parts.map((part) => ({ solid: query(part), angle: part.contactAngle ?? contactAngle.value }));
    const common = { domain: domain.code, position: own(position), area: own(area), reach: reach.value };
    const wetted = [...solids, { angle: contactAngle.value }].reduce(
      (write, solid) =>
        recorder.kernel({ module: 'tension/wetting', over: samples, args: { ...common, ...solid }, write }),
      { tension: dry, wet: zero() },
    );
    return { samples: withAttributes(samples, wetted) };
  },
});

function tensionOf(recorder: Recorder, samples: Particles, parents: Particles, { tension, varies }: Tension): Data {
  if (!varies) return recorder.compute('f32', 'max(tension, 0.0)', { tension }, samples);
  const { attribute: name, ...line } = varies;
  if (!attributeOf(parents, name, 'f32'))
    throw new InputError(
      `the surface tension varies with "${name}", which the particles lack. Add it with Attribute Value.`,
    );
  const args = { ...line, tension, value: continued(recorder, samples, parents, name) };
  return recorder.compute('f32', 'max(least, tension + slope * (value - reference))', args, samples);
}
