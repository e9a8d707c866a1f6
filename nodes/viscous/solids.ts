import { Code, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Collider } from '../../src/data/shapes.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { combine, query } from '../shapes/shape.ts';
import type { Volumes } from './volumes.ts';

/** The nearest collider or wall at each face: see kernels/viscous/solids.wesl. */
export interface Solids {
  /** In cells. */
  readonly distance: Data;
  readonly velocity: Data;
  /** See kernels/viscous/faces.wesl. */
  readonly traits: Data;
  readonly hasSlipperyCollider: boolean;
}

/** Of a collider's wet faces. A rounded edge on a flat side does little harm. */
const MOST_SLANTED = 0.25;

export function openRegion(domain: Domain, collider: Collider | undefined): Code {
  return new Code('viscous/solids', { domain: domain.code, collider: query(collider) });
}

export function sampleSolids(
  recorder: Recorder,
  { domain, faces }: Pick<Volumes, 'domain' | 'faces'>,
  collider: Collider | undefined,
): Solids {
  const parts = (collider?.parts ?? []).filter(({ contact }) => contact === 'slip').map(({ code }) => code);
  const slippery = parts.length ? query({ code: parts.reduce((a, b) => combine(a, b, 'union')) }) : undefined;
  const vector = vectorType(domain.dim);
  const { module, args } = openRegion(domain, collider);
  const sampled = recorder.kernel({
    module,
    entry: 'sample',
    over: faces.set,
    args: { ...args, slippery },
    write: { distance: vector, velocity: vector, traits: 'u32' },
  });
  return { ...sampled, hasSlipperyCollider: slippery !== undefined };
}

/** Has `frees(site, a, b)`: whether a shear sample touches a slippery solid. `traits` must mark the fixed faces. */
export const slipOf = (traits: Data): Code => new Code('viscous/slip', { traits });

/** Returns `subject`, with a warning where the liquid meets a slippery collider that does not follow the grid. */
export function warnOfSlants(
  recorder: Recorder,
  subject: Data,
  solids: Solids,
  { domain, faces }: Pick<Volumes, 'domain' | 'faces'>,
): Data {
  if (!solids.hasSlipperyCollider) return subject;
  const { contacts } = recorder.kernel({
    module: 'viscous/slip',
    entry: 'count_slants',
    over: faces.set,
    args: { distance: solids.distance, traits: solids.traits, wet: own(faces), walls: openRegion(domain, undefined) },
    reduce: { contacts: ['vec2f', 'sum'] },
  });
  return checked(recorder, subject, {
    when: `contacts.y > ${MOST_SLANTED} * contacts.x`,
    args: { contacts },
    severity: 'warning',
    message: () =>
      'a collider whose contact is "slip" lies at a slant to the grid, and will drag on a viscous liquid. Align it with the axes, or set its contact to "sticky".',
  });
}
