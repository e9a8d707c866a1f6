import type { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Stencil, Unknowns } from '../../src/data/operators.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { type RegionLists, sumPieces } from '../regions/lists.ts';

/** The open faces between the liquid and bubbles, in the order of the liquid's rows. */
export interface Wetted extends Table {
  /** The liquid's row, the bubble's row, and the matrix entry between them, negated. */
  readonly cell: Data;
  readonly bubble: Data;
  readonly weight: Data;
  /** The first face of each row of the liquid, and one more for the end. */
  readonly first: Data;
  readonly lists: RegionLists;
}

/** Its unknowns have a block `cells` and a block `bubbles`. Without `bubbles`, it is a plain pressure system. */
export interface BubbleSystem extends PressureSystem {
  readonly domain: Domain;
  readonly bubbles?: {
    /** The liquid's own block of the matrix, which sees all air at zero pressure. */
    readonly liquid: Stencil;
    readonly faces: Wetted;
    /** How many of the faces each bubble has. */
    readonly sizes: Data;
    /** See kernels/bubbles/air.wesl. */
    readonly air: Code;
  };
}

export type Parts = Readonly<Record<'cells' | 'bubbles', Data>>;

export const unknownsOf = (domain: Domain, blocks: Parts): Unknowns => ({ kind: 'Unknowns', domain, blocks });

/** Adds up a number for each piece of the faces' lists, by bubble. Spare rows get zero. */
export function sumByBubble(recorder: Recorder, lists: RegionLists, partials: Data): Data {
  const { type } = partials;
  const args = { sums: sumPieces(recorder, lists, partials), count: lists.regions.count };
  return recorder.compute(type, `select(${type}(), sums, index < count)`, args);
}

/** The bubbles' rows of the matrix times a vector. `cell` gives each face's row of `x.cells`. */
export function bubbleRowsTimes(recorder: Recorder, { lists, cell, weight }: Wetted, x: Parts): Data {
  const { sum } = recorder.kernel({
    module: 'bubbles/product',
    entry: 'bubble_piece',
    over: lists.pieces,
    args: { piece: lists.code, cell, weight, ...x },
    write: { sum: 'f32' },
  });
  return sumByBubble(recorder, lists, sum);
}

/** Adds what flows through the wetted faces to the liquid's rows of a product. */
export function addWettedFlow(recorder: Recorder, faces: Wetted, x: Parts, product: Data): Data {
  const { cell, bubble, weight, count } = faces;
  const args = { cell, bubble, weight, count, ...x };
  return recorder.kernel({ module: 'bubbles/product', entry: 'liquid_row', over: faces, args, scatter: { product } })
    .product;
}
