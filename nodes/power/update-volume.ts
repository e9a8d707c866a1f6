import { matrixType, SINGLE } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { attributeOf } from '../materials/binding.ts';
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
  inputs: { particles: socket(ParticlesWire, 'After Return Mapping.') },
  params: {
    limit: live.number(4, 'J counts up to this factor either way, since one crushed particle widens every kernel.', {
      min: 1,
    }),
  },
  outputs: { particles: socket(ParticlesWire, 'With "swelling".') },
  build(recorder, { particles, limit }) {
    const matrix = matrixType(particles.dim);
    const args = {
      elastic: attributeOf(particles, 'deformation', matrix) ?? recorder.zeros(matrix, SINGLE),
      liquid: attributeOf(particles, 'dilation', 'f32') ?? 0,
      plastic: attributeOf(particles, 'plasticDilation', 'f32') ?? 0,
      limit: limit.value,
    };
    const change = `${MATRIX}::compound(${MATRIX}::compound(${MATRIX}::determinant_less_one(elastic), plastic), liquid)`;
    const swelling = recorder.compute('f32', `clamp(${change}, 1.0 / limit - 1.0, limit - 1.0)`, args, particles);
    return { particles: withAttributes(particles, { swelling }) };
  },
});
