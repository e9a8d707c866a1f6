import { Code } from '../../src/data/code.ts';
import { type FaceField, FaceFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { socket } from '../../src/eval/node.ts';

export const velocityInput = (help: string) => socket(FaceFieldWire, help, { unit: 'm/s' });
export const dtInput = socket(NumberWire, 'The substep.', { unit: 's' });

/** A face field with `at(position)`: see kernels/lib/sample_faces.wesl. */
export function faceSampler({ domain, values }: FaceField): Code {
  return new Code('lib/sample_faces', { domain: domain.code, values });
}
