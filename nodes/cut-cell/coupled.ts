// The coupled equations, in the units of nodes/coupling/wires.ts. The solids' rows are scaled by dt over the mass of a cell
// of fluid, so that every entry of a vector is a velocity, and its square an energy:
//   A q + Fᵀ v = b,   Z v - F q = w.
import type { Data } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Coupling } from '../coupling/wires.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { mapEntries, onCells } from '../solver/vectors.ts';

export interface Equations {
  /** A. The flux of the pins is in `b`. */
  readonly fluid: StencilSystem;
  readonly b: Data;
  readonly coupling: Coupling;
  /** Z and w. */
  readonly solid: LinearSystem & { readonly diagonal: Unknowns };
  /** The inverse of Z's mass term, which is zero at pins. */
  readonly mobility: Unknowns;
  /** L, where the rest of Z is L Lᵀ. Rigid bodies have none. */
  readonly factor?: Factor;
  /** The velocity of the pins, and zero elsewhere. */
  readonly driven: Unknowns;
}

/** One way of writing the equations as a system. Its vectors have q in the block `cells`. */
export interface CoupledSystem extends LinearSystem {
  readonly equations: Equations;
  readonly reference: Data;
  /** Near the diagonal of what the solids add to the pressure's block. */
  readonly yielding: Data;
  /** The block of all other unknowns, made positive. */
  readonly rest: LinearSystem;
  /** With zeros at the pins. */
  velocityOf(solution: Unknowns): Unknowns;
}

export const coupledInput = socket(LinearSystemWire, 'From Couple Systems or Make Positive Definite.', {
  needs: ['equations'],
});

export function joined(cells: Data, rest: Unknowns): Unknowns {
  return unknownsOf({ cells, ...rest.blocks });
}

export function restOf({ blocks: { cells: _, ...rest } }: Unknowns): Unknowns {
  return unknownsOf(rest);
}

/** A q + Fᵀ v. */
export function outflowOf(recorder: Recorder, { fluid, coupling }: Equations, q: Data, v: Unknowns): Data {
  const through = fluid.multiply(onCells(fluid.domain, q)).blocks.cells;
  return recorder.compute('f32', 'through + into', { through, into: coupling.outflow(v) });
}

/** One over the mean of each row's entries, and zero where that is. */
export function inverseMeans(recorder: Recorder, { blocks }: Unknowns): Unknowns {
  const inverse = 'select(0.0, f32(package::lib::space::DIM) / dot(d, package::lib::space::Vec(1.0)), d.x > 0.0)';
  return unknownsOf(
    Object.fromEntries(Object.entries(blocks).map(([name, d]) => [name, recorder.compute('f32', inverse, { d })])),
  );
}

/** Weights for the residual, which take the size of the stiffness out of the rows that have this diagonal. */
export function weightsFor(recorder: Recorder, { b }: Equations, diagonal: Unknowns): Unknowns {
  return joined(recorder.compute('f32', '1.0', { b }), inverseMeans(recorder, diagonal));
}

export function moved(recorder: Recorder, mobility: Unknowns, force: Unknowns): Unknowns {
  return mapEntries(recorder, 'mobility * force', { force, mobility });
}
