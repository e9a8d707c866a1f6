import type { Data, Dim, Rows } from './data.ts';
import { defineWire, whole } from './wire.ts';

/** The first `count` rows of a capacity are live. The count is known only on the GPU. */
export interface Table {
  readonly rows: Rows;
  readonly count: Data;
}

export interface Particles extends Table {
  readonly kind: 'Particles';
  readonly dim: Dim;
  /** Ids are permanent, and never given twice. */
  readonly nextId: Data;
  /** How many were seeded along each side of a cell. Whatever adds more keeps to it. */
  readonly perAxis?: number;
  /** Single values that nodes keep from step to step, by node. */
  readonly memory?: Readonly<Record<string, Data>>;
  readonly attributes: Readonly<Record<string, Data>> & { readonly position: Data; readonly id: Data };
}

export const ParticlesWire = defineWire<Particles>({
  kind: 'Particles',
  offers: (particles) => Object.keys(particles.attributes),
  carried: whole,
});

/** Attributes carry no unit, so these are the ones that the shipped nodes give. */
export const attributeUnits = (dim: Dim): Record<string, string> => ({
  position: 'm',
  velocity: 'm/s',
  affine: '1/s',
  mass: dim === 3 ? 'kg' : 'kg/m',
  volume: `m^${dim}`,
});

/** Sets attributes, and drops those given as undefined. The others are shared, not copied. */
export function withAttributes(particles: Particles, changes: Readonly<Record<string, Data | undefined>>): Particles {
  const entries = Object.entries({ ...particles.attributes, ...changes }).filter(([, data]) => data !== undefined);
  return { ...particles, attributes: Object.fromEntries(entries) as Particles['attributes'] };
}
