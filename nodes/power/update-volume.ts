import { type Data, matrixType, SINGLE } from '../../src/data/data.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf } from '../materials/binding.ts';
import { dilationOf } from '../materials/dilation.ts';
import { MaterialWire } from '../materials/material.ts';
import { POWER_PAPER } from './transport.ts';

const MATRIX = 'package::lib::matrix';

export default defineNode({
  type: 'update-volume',
  label: 'Update Volume',
  keywords: 'power swelling',
  help: "Each particle's present volume, for the next transport plan. It is kept as the attribute swelling, J - 1.",
  equation: String.raw`V_p = \det(F_p) \, V_p^0`,
  citation: POWER_PAPER,
  adds: ['swelling'],
  inputs: {
    particles: socket(ParticlesWire, 'After Return Mapping.'),
    material: optional(MaterialWire, 'Wire it where a solid branch lies beside a liquid one, so that J counts once.'),
  },
  params: {
    limit: live.number(4, 'J counts up to this factor either way, since one crushed particle widens every kernel.', {
      min: 1,
    }),
  },
  outputs: { particles: socket(ParticlesWire, 'With "swelling".') },
  build(recorder, { particles, material, limit }) {
    const args = {
      elastic: material ? dilationOf(recorder, particles, material) : storedDilation(recorder, particles),
      plastic: attributeOf(particles, 'plasticDilation', 'f32') ?? 0,
      limit: limit.value,
    };
    const change = `${MATRIX}::compound(elastic, plastic)`;
    const swelling = recorder.compute('f32', `clamp(${change}, 1.0 / limit - 1.0, limit - 1.0)`, args, particles);
    return { particles: withAttributes(particles, { swelling }) };
  },
});

/** J - 1 of particles that each keep either F or J. */
function storedDilation(recorder: Recorder, particles: Particles): Data {
  const matrix = matrixType(particles.dim);
  const args = {
    solid: attributeOf(particles, 'deformation', matrix) ?? recorder.zeros(matrix, SINGLE),
    liquid: attributeOf(particles, 'dilation', 'f32') ?? 0,
  };
  return recorder.compute(
    'f32',
    `${MATRIX}::compound(${MATRIX}::determinant_less_one(solid), liquid)`,
    args,
    particles,
  );
}
