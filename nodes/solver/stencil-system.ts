import { own } from '../../src/data/code.ts';
import { type Data, describeSet, sameLayout } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { LinearSystem, Stencil, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { removeSealedMeans } from './sealed-regions.ts';
import { cellsOf, onCells } from './vectors.ts';

export type StencilSystem = LinearSystem & { readonly domain: Domain; readonly stencil: Stencil };

/** A vector's array, which must be stored as the matrix is. */
export function entriesOf({ diagonal }: Pick<Stencil, 'diagonal'>, vector: Unknowns): Data {
  const entries = cellsOf(vector);
  if (sameLayout(entries, diagonal)) return entries;
  const [given, wanted] = [entries, diagonal].map(({ set }) => describeSet(set));
  throw new InputError(
    `a vector lies on ${given}, and the system on ${wanted}. Wire a vector that comes from this system.`,
  );
}

/** The stencil and `rhs` lie on one set: the domain's cells, or blocks of them, which must not wrap round. */
export function stencilSystem(recorder: Recorder, domain: Domain, stencil: Stencil, rhs: Data): StencilSystem {
  const apply = (entry: string, x: Unknowns, b?: Unknowns): Unknowns => {
    const args = {
      domain: domain.code,
      diagonal: own(stencil.diagonal),
      leak: own(stencil.leak),
      links: stencil.links,
      x: entriesOf(stencil, x),
      rhs: b && own(entriesOf(stencil, b)),
    };
    return onCells(
      domain,
      recorder.kernel({ module: 'solver/stencil', entry, over: stencil.diagonal.set, args, write: { result: 'f32' } })
        .result,
    );
  };
  return {
    kind: 'LinearSystem',
    domain,
    stencil,
    rhs: onCells(domain, rhs),
    diagonal: onCells(domain, stencil.diagonal),
    multiply: (x) => apply('multiply', x),
    residual: (b, x) => apply('residual', x, b),
    removeNullSpace: (x) => onCells(domain, removeSealedMeans(recorder, domain, stencil, cellsOf(x))),
  };
}

export function checkCoarsening(fine: Domain | undefined, coarse: Domain | undefined): void {
  if (fine?.coarsened().description === coarse?.description) return;
  throw new InputError(
    `the coarse grid (${coarse?.description}) is not one Coarsen below the fine one (${fine?.description}). Wire the system that Coarsen made of it.`,
  );
}
