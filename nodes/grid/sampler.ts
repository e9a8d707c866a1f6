import type { Code } from '../../src/data/code.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { FaceField } from '../../src/data/fields.ts';
import { defineWire } from '../../src/data/wire.ts';
import { faceSampler } from './sampling.ts';

/** A velocity at every point: a module with `at(position: Vec) -> Vec`, which wraps round periodic sides. */
export interface Sampler {
  readonly kind: 'Sampler';
  readonly domain: Domain;
  readonly unit?: string;
  readonly code: Code;
}

export const SamplerWire = defineWire<Sampler>({ kind: 'Sampler' });

export function flowOf(velocity: FaceField | Sampler): Code {
  return velocity.kind === 'Sampler' ? velocity.code : faceSampler(velocity);
}
