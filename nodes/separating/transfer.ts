import { own } from '../../src/data/code.ts';
import { type Data, sameLayout } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';

export const TRANSFER = 'separating/transfer';

interface Level {
  readonly domain: Domain;
  /** See kernels/separating/sides.wesl. */
  readonly sides: Data;
}

/** P and R between two grids. */
export interface GridTransfer {
  readonly kind: 'GridTransfer';
  readonly fine: Level;
  readonly coarse: Level;
  readonly rescale: boolean;
}

export const GridTransferWire = defineWire<GridTransfer>({ kind: 'GridTransfer' });
export const transferInput = socket(GridTransferWire, 'From Galerkin Coarsen.');

export function entriesOn(transfer: GridTransfer, level: 'fine' | 'coarse', vector: Unknowns): Data {
  const entries = cellsOf(vector);
  const { domain, sides } = transfer[level];
  if (sameLayout(entries, { ...sides, type: 'f32' })) return entries;
  throw new InputError(`a vector is not on the transfer's ${level} grid (${domain.description}). Wire one that is.`);
}

/** R times one or two vectors, in one pass. */
export function restricted(recorder: Recorder, transfer: GridTransfer, first: Unknowns, second?: Unknowns): Unknowns[] {
  const { fine, coarse, rescale } = transfer;
  const results = recorder.kernel({
    module: TRANSFER,
    entry: 'gather',
    over: coarse.sides.set,
    args: {
      sides: fine.sides,
      coarse_sides: own(coarse.sides),
      first: entriesOn(transfer, 'fine', first),
      second: second && entriesOn(transfer, 'fine', second),
      rescale,
    },
    write: { coarse_first: 'f32', coarse_second: second && 'f32' },
  });
  return Object.values(results).map((entries) => onCells(coarse.domain, entries));
}
