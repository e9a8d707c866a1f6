import { Code } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { optional, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export const knownStressInputs = {
  normalStress: optional(
    CellFieldWire,
    'A further stress, as from Polymer to Grid. It acts where there is viscosity.',
    {
      unit: 'Pa',
    },
  ),
  shearStress: optional(CellFieldWire, 'It goes with "normalStress".', { unit: 'Pa' }),
};

/** See kernels/viscous/known_stress.wesl. */
export function knownStressOf(
  { normalStress: normal, shearStress: shear }: ValuesOf<typeof knownStressInputs>,
  viscosity: Code,
): Code | undefined {
  if (!normal && !shear) return undefined;
  if (!normal || !shear) throw new InputError('inputs "normalStress" and "shearStress" go together. Wire both.');
  const { dim, dx } = normal.domain;
  if (normal.values.type !== vectorType(dim) || shear.values.type !== (dim === 3 ? 'vec3f' : 'f32'))
    throw new InputError('"normalStress" must hold vectors, and "shearStress" vectors in 3D or numbers in 2D.');
  const args = { normal: normal.values, shear: shear.values, valid: shear.valid, viscosity, dx };
  return new Code('viscous/known_stress', args);
}

/** Adds the squares of the velocities that stresses give in a step, since they can drive a liquid that is at rest. */
export function withStressDrive(recorder: Recorder, drive: Data, ...samples: [stiffness: Data, rate: Data][]): Data {
  return samples.reduce((sum, [k, rate]) => {
    const squared = `pow(length(min(k, ${k.type}(1.0)) * rate) + 1e-30, 2.0)`;
    return recorder.compute('f32', 'sum + more', { sum, more: recorder.reduce('f32', 'sum', squared, { k, rate }) });
  }, drive);
}
