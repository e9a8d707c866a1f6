import { type Args, Code, constant, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { type CellSet, orderByColour } from '../solver/cell-sets.ts';
import { entriesOf } from '../solver/stencil-system.ts';
import { cellsOf } from '../solver/vectors.ts';
import { bandOffsets } from './galerkin-plan.ts';

export const BAND = 'separating/band';

export const CITATION =
  'Lai, Chen, Gu, Batty and Wan, Fast and Scalable Solvers for the Fluid Pressure Equations with Separating Solid Boundary Conditions, 2020';

/** The rows of a matrix on cells: see kernels/separating/band.wesl. */
export interface Band {
  readonly diagonal: Data;
  /** On coarse levels, in the order of their colours. */
  readonly links: Data;
  /** Only the pressure stencil has it. */
  readonly leak?: Data;
  /** How many Galerkin products lie behind it, counted up to 2, after which it grows no wider. */
  readonly level: number;
  /** Only coarse levels store them: see kernels/separating/sides.wesl. */
  readonly sides?: Data;
}

export interface BandSystem extends LinearSystem {
  readonly domain: Domain;
  readonly band?: Band;
  /** 1 on the rows where x >= 0, A x >= rhs, and one of the two is an equality. */
  readonly separating?: Data;
}

export function bandOf(system: LinearSystem): Band {
  const band = (system as BandSystem).band ?? (system.stencil && { ...system.stencil, level: 0 });
  if (!band)
    throw new InputError('it needs the rows of a matrix on cells. Pressure Assemble or Galerkin Coarsen gives them.');
  (system as BandSystem).domain.refusePeriodic();
  return band;
}

/** See kernels/separating/links.wesl. */
export function linksOf({ links, diagonal, level }: Band): Code {
  const order = level > 0 ? orderByColour(diagonal.set as CellSet).order : undefined;
  return new Code('separating/links', { values: links, order });
}

/** For a kernel that walks a row's neighbours. */
export function linkArgs(band: Band): Args {
  const { diagonal, leak, level } = band;
  const { dim } = diagonal.set as CellSet;
  const offsets = bandOffsets(dim, level);
  const source = `const LIST = array(${offsets.map((offset) => `vec${dim}i(${offset})`).join(', ')});`;
  return {
    links: linksOf(band),
    leak,
    wide: level > 0,
    LINKS: constant(offsets.length),
    offsets: new Code({ source }, {}),
  };
}

/** For a kernel over the rows that multiplies by the matrix. */
export function productArgs(band: Band, x: Unknowns): Args {
  return { ...linkArgs(band), diagonal: own(band.diagonal), x: entriesOf(band, x) };
}

/** For a kernel over the rows that evaluates N(x). */
export function complementarityArgs(system: LinearSystem, x: Unknowns): Args {
  const { separating } = system as BandSystem;
  return { ...productArgs(bandOf(system), x), rhs: own(cellsOf(system.rhs)), separating };
}
