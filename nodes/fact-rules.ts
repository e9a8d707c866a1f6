// The facts that sockets declare. Apart from index.ts, so that the editor fetches it only for advice.
import type { FaceField } from '../src/data/fields.ts';
import type { Wire } from '../src/data/wire.ts';
import type { FactRules } from '../src/lab/advice/facts.ts';

/** A velocity on nodes is MPM's, which is rightly compressible and needs no values where no particle is. */
const concerns = ({ kind, unit }: Wire): boolean => (kind === 'FaceField' || kind === 'Sampler') && unit === 'm/s';

export const factRules: FactRules = {
  'divergence-free': {
    concerns,
    step: 'projection',
    harm: 'what the flow carries will bunch up or thin out',
    remedy: 'a Projection group (for a gas, Smoke Projection)',
  },
  extrapolated: {
    concerns,
    isPlain: (wire) => wire.kind === 'FaceField' && !(wire as FaceField).valid,
    step: 'extrapolation',
    harm: 'the flow will drag near surfaces and solids, where faces hold no velocity',
    remedy: 'an Extrapolate node',
  },
};
