import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Table } from '../../src/data/particles.ts';
import { defineWire, whole } from '../../src/data/wire.ts';

/** Momentum that the sediment has taken and the fluid has yet to lose. Unlike a sparse field, a list outlasts the step. */
export interface Ledger extends Table {
  readonly kind: 'Ledger';
  readonly domain: Domain;
  /** No node has two rows. */
  readonly columns: Readonly<Record<'node' | 'impulse', Data>>;
}

export const LedgerWire = defineWire<Ledger>({ kind: 'Ledger', carried: whole });
