import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { withoutLockedMeans } from '../coupling/locked-regions.ts';
import { CUT_CELL_PAPER, couplingInput } from '../coupling/wires.ts';
import { type SolidSystem, solidSystemInput } from '../solids/linear-step.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { entriesOf, type StencilSystem } from '../solver/stencil-system.ts';
import { cellsOf, mapEntries, sumEntries, total } from '../solver/vectors.ts';
import { type CoupledSystem, type Equations, inverseMeans, joined, outflowOf, restOf, weightsFor } from './coupled.ts';

export default defineNode({
  type: 'couple-systems',
  label: 'Couple Systems',
  keywords: 'cut-cell strong two-way saddle indefinite',
  help: "One system for the fluid's pressure and the solids' new velocities. It is symmetric but indefinite: solve it by MINRES, or wire it through Make Positive Definite.",
  equation: `B p + F^T v = E u^*
    F p - Z v = w`,
  citation: CUT_CELL_PAPER,
  adds: ['equations'],
  inputs: {
    fluid: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['stencil'] }),
    solid: solidSystemInput,
    coupling: couplingInput,
    force: optional(UnknownsWire, 'A further force on the solids, such as that of their contacts a step ago.'),
    guess: optional(UnknownsWire, 'From Pressure Guess. Unwired, it is zero.'),
  },
  params: { density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }) },
  outputs: {
    system: socket(LinearSystemWire, 'Over cells, vertices and bodies.'),
    guess: socket(UnknownsWire, "That pressure, and the solids' present velocity."),
  },
  build(recorder, { coupling, force, guess, density, ...systems }) {
    const [fluid, solid] = [systems.fluid as StencilSystem, systems.solid as SolidSystem];
    const { domain } = fluid;
    const { step } = solid;
    const scale = recorder.compute('f32', `dt / (density${' * dx'.repeat(domain.dim)})`, {
      dt: step.dt,
      density: density.value,
      dx: domain.dx,
    });
    const scaled = (a: Unknowns): Unknowns => mapEntries(recorder, 'scale * a', { a }, { scale });
    const present = step.free(step.velocity);
    const driven = mapEntries(recorder, 'v - present', { v: step.velocity, present });
    const inflow = cellsOf(fluid.rhs);
    const b = step.solids.elastic?.pins.length
      ? recorder.compute('f32', 'inflow - into', { inflow, into: coupling.outflow(driven) })
      : inflow;
    const w = scaled(force ? mapEntries(recorder, 'a + b', { a: solid.rhs, b: step.free(force) }) : solid.rhs);
    const diagonal = scaled(solid.diagonal);
    const mobility = mapEntries(recorder, 'w / scale', { w: step.mobility }, { scale });
    const equations: Equations = {
      fluid,
      b,
      coupling,
      solid: { kind: 'LinearSystem', rhs: w, diagonal, multiply: (v) => scaled(solid.multiply(v)) },
      mobility,
      factor: step.elements?.factor(scale),
      driven,
    };

    // The right-hand sides grow with the stiffness, so residuals are judged against the flux and the mesh's motion.
    const compliance = inverseMeans(recorder, diagonal);
    const ofMesh = ({ blocks }: Unknowns): Unknowns => unknownsOf({ vertices: blocks.vertices });
    const sizes = [recorder.reduce('f32', 'sum', 'b * b + into * into', { b, into: coupling.outflow(step.flight) })];
    if (step.elements) {
      const energy = 'select(0.0, (dot(v, v) + dot(compliance * w, compliance * w)) / mobility, mobility > 0.0)';
      const parts = {
        v: ofMesh(step.flight),
        mobility: ofMesh(mobility),
        compliance: ofMesh(compliance),
        w: ofMesh(w),
      };
      sizes.push(sumEntries(recorder, 'f32', energy, parts));
    }
    if (step.solids.rigid) {
      const pushed = mapEntries(recorder, 'compliance * w', { w, compliance });
      sizes.push(recorder.reduce('f32', 'sum', 'into * into', { into: coupling.outflow(pushed) }));
    }

    const unlocked = withoutLockedMeans(recorder, equations.fluid, coupling, mobility);
    const system: CoupledSystem = {
      kind: 'LinearSystem',
      domain,
      equations,
      rhs: joined(b, mapEntries(recorder, '-w', { w })),
      multiply(x) {
        const [q, v] = [x.blocks.cells, restOf(x)];
        const forces = { pushed: step.free(coupling.force(q)), zv: equations.solid.multiply(v) };
        return joined(outflowOf(recorder, equations, q, step.free(v)), mapEntries(recorder, 'pushed - zv', forces));
      },
      reference: total(recorder, sizes),
      weights: weightsFor(recorder, equations, diagonal),
      removeNullSpace: (x) => joined(unlocked(x.blocks.cells), restOf(x)),
      yielding: coupling.diagonal(compliance),
      rest: equations.solid,
      velocityOf: restOf,
    };
    return {
      system,
      guess: joined(guess ? entriesOf(fluid.stencil, guess) : recorder.zeros('f32', b.set, b), present),
    };
  },
});
