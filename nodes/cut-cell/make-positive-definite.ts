import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { CUT_CELL_PAPER } from '../coupling/wires.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';
import { type CoupledSystem, coupledInput, joined, moved, outflowOf, restOf, weightsFor } from './coupled.ts';
import { type Form, splitForm, stressForm } from './definite-forms.ts';

export default defineNode({
  type: 'make-positive-definite',
  label: 'Make Positive Definite',
  keywords: 'cut-cell schur complement spd stress split',
  help: 'Rewrites a coupled system so that conjugate gradients can solve it, and inverts nothing but masses. Rigid bodies leave the unknowns.',
  equation: String.raw`\text{stress:} \quad Z = Z_1 + L L^T, \quad z = L^T v, \quad v = Z_1^{-1} (F p - L z - w)
    \text{split:} \quad Z = Z_1 + Z_2, \quad v = Z_1^{-1} (F p - Z_2 v - w)`,
  citation: CUT_CELL_PAPER,
  adds: ['equations'],
  inputs: { system: coupledInput, guess: optional(UnknownsWire, 'From Couple Systems.') },
  params: {
    form: structural.choice(
      ['stress', 'split'],
      "Stress solves for the elements' stresses. Split keeps the velocities, which are fewer, but squares the stiffness: in single precision it serves only soft bodies.",
    ),
    share: live.number(0.9, 'The share of the mass that the split form inverts.', { above: 0, max: 0.999 }),
  },
  outputs: {
    system: socket(LinearSystemWire, 'Positive definite but for sealed regions.'),
    guess: optional(UnknownsWire, 'In its unknowns.'),
  },
  build(recorder, { system: given, guess, form, share }) {
    const { equations, reference, removeNullSpace, domain } = given as CoupledSystem;
    const { coupling, solid, factor, b } = equations;
    let chosen: Form = equations;
    if (factor)
      chosen =
        form === 'stress' ? stressForm(recorder, equations, factor) : splitForm(recorder, equations, share.value);
    const { mobility, stiffness } = chosen;
    const rest = (block: (of: NonNullable<typeof stiffness>) => Data): Unknowns =>
      unknownsOf(stiffness ? { [stiffness.name]: block(stiffness) } : {});

    /** The velocity under a force and the pull of y, and the last row of the product. */
    const respond = (force: Unknowns, { blocks }: Unknowns): { v: Unknowns; row: Unknowns } => {
      if (!stiffness) return { v: moved(recorder, mobility, force), row: unknownsOf({}) };
      const y = blocks[stiffness.name];
      const pulled = stiffness.pull(y);
      const vertices = recorder.compute(pulled.type, 'f - pulled', { f: force.blocks.vertices, pulled });
      const v = moved(recorder, mobility, unknownsOf({ ...force.blocks, vertices }));
      return { v, row: rest(({ mismatch }) => mismatch(y, pulled, v.blocks.vertices)) };
    };
    const unforced = moved(recorder, mobility, solid.rhs);
    const rhs = rest(({ transposed }) => transposed(unforced.blocks.vertices));
    const diagonal = rest((of) => of.diagonal);
    const isSplit = stiffness?.name === 'vertices';
    const system: CoupledSystem = {
      kind: 'LinearSystem',
      domain,
      equations,
      reference,
      removeNullSpace,
      rhs: joined(recorder.compute('f32', 'b - into', { b, into: coupling.outflow(unforced) }), rhs),
      multiply(x) {
        const { v, row } = respond(coupling.force(x.blocks.cells), x);
        return joined(outflowOf(recorder, equations, x.blocks.cells, v), row);
      },
      weights: stiffness && weightsFor(recorder, equations, diagonal),
      yielding: coupling.diagonal(mobility),
      rest: { kind: 'LinearSystem', rhs, diagonal, multiply: (y) => respond(zerosLike(recorder, solid.rhs), y).row },
      velocityOf(x) {
        const { v } = respond(mapEntries(recorder, 'f + w', { f: coupling.force(x.blocks.cells), w: solid.rhs }), x);
        return unknownsOf({ ...v.blocks, vertices: x.blocks.vertices ?? v.blocks.vertices });
      },
    };
    // An unchanged pressure goes with an unchanged stress.
    const start = guess && (isSplit ? rest(() => restOf(guess).blocks.vertices) : zerosLike(recorder, rhs));
    return { system, guess: guess && start && joined(guess.blocks.cells, start) };
  },
});
