import type { Code } from '../../src/data/code.ts';
import { defineWire } from '../../src/data/wire.ts';

/** Regions held at a temperature: see kernels/heat/heater.wesl. */
export interface Heaters {
  readonly kind: 'Heaters';
  readonly code: Code;
}

export const HeatersWire = defineWire<Heaters>({ kind: 'Heaters' });
