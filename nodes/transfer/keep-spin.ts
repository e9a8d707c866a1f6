import { matrixType } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { attributeOf } from '../materials/binding.ts';
import { RUBBER_PAPER } from '../materials/material.ts';

export default defineNode({
  type: 'keep-spin',
  label: 'Keep Spin',
  keywords: 'rpic damping rigid skew affine',
  help: "Removes stretching and shearing from each particle's affine velocity, and keeps its spin. Before P2G, it turns APIC into RPIC.",
  equation: String.raw`C_p \leftarrow C_p - \text{share} \cdot (C_p + C_p^T) / 2`,
  citation: RUBBER_PAPER,
  inputs: { particles: socket(ParticlesWire, 'Those with no affine velocity pass through.') },
  params: { share: live.number(1, 'Of the stretching and shearing to remove: the RPIC ratio.', { min: 0, max: 1 }) },
  outputs: { particles: socket(ParticlesWire, 'With the same linear and angular momentum.') },
  build(recorder, { particles, share }) {
    const c = attributeOf(particles, 'affine', matrixType(particles.dim));
    if (!c) return { particles };
    const affine = recorder.compute(
      c.type,
      '(1.0 - 0.5 * share) * c - 0.5 * share * transpose(c)',
      { c, share: share.value },
      particles,
    );
    return { particles: withAttributes(particles, { affine }) };
  },
});
