import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { definePortrait } from '../output/portraits.ts';

export const CITATION =
  'Lyu, Ren, Cao, Zhu, Wu and Yang, Wavelet Potentials: An Efficient Potential Recovery Technique for Pointwise Incompressible Fluids, 2024';

/** The wavelet coefficients of a field, on the node lattice: see kernels/wavelet/line.wesl. */
export interface Coefficients {
  readonly kind: 'Coefficients';
  readonly domain: Domain;
  readonly unit?: string;
  readonly of: 'FaceField' | 'EdgeField';
  readonly values: Data;
  /** With a potential, the uniform flow that its coefficients cannot hold. Absent where the sides allow none. */
  readonly throughFlow?: Data;
}

export const CoefficientsWire = defineWire<Coefficients>({ kind: 'Coefficients', carried: whole });

definePortrait(CoefficientsWire, ({ domain, values, unit }, { name }) => ({
  contents: { fields: { [name]: fieldOf('NodeField', domain, values, unit) } },
  note: 'Along each axis, the upper half holds the finest level, the quarter below it the next, and so on.',
}));
