import type { Code } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type FaceField, fieldOf } from '../../src/data/fields.ts';
import { defineWire } from '../../src/data/wire.ts';
import { definePortrait } from '../output/portraits.ts';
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

definePortrait(SamplerWire, ({ domain, code, unit }, { recorder, name }) => {
  const source = `fn main(cell: vec${domain.dim}i) { args::set_velocity(args::flow::at(args::domain::cell_centre(cell))); }`;
  const { velocity } = recorder.kernel({
    module: { source },
    over: domain.cells,
    args: { domain: domain.code, flow: code },
    write: { velocity: vectorType(domain.dim) },
  });
  return {
    contents: { fields: { [name]: fieldOf('CellField', domain, velocity, unit) } },
    note: 'Sampled at the centres of cells.',
  };
});
