import { defineWire, type Wire, whole } from '../../src/data/wire.ts';
import { structural } from '../../src/eval/node.ts';

/** Values by name. A zone carries whatever its step stores, so a name that no node stores any longer is dropped. */
export interface Cache {
  readonly kind: 'Cache';
  readonly entries: Readonly<Record<string, Wire>>;
}

export const EMPTY_CACHE: Cache = { kind: 'Cache', entries: {} };
export const CacheWire = defineWire<Cache>({ kind: 'Cache', carried: whole });

export const nameParam = structural.text(
  'value',
  "Of the entry. Start it with the scheme's, so that no other scheme reads it.",
);
