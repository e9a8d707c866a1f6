// The fluid's blocks of the monolithic system. Pressure and stress are in the units of the pressure solve, times the root
// of a cell's mass: their squares are then energies, and their own matrix is the pressure system's.
import type { Data } from '../../src/data/data.ts';
import type { FaceField } from '../../src/data/fields.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { withoutLockedMeans } from '../coupling/locked-regions.ts';
import type { Coupling } from '../coupling/wires.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { sealedRegions } from '../solver/sealed-regions.ts';
import { type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { cellsOf, mapEntries, onCells } from '../solver/vectors.ts';
import { type Entries, type FreeStep, LEAST_ACCELERATION, type Multipliers, netForce } from '../touch/dual.ts';
import type { FluidPart, StressCoupling } from './wires.ts';

/**
 * Closed slivers keep a rigid body's pieces from quite adding up to no area, so in a sealed region a vast pressure could
 * steer it. This share of the bodies' diagonal, on the change of pressure there, stops that and moves no fixed point.
 */
const PROXIMITY = 1e-2;

export interface Fluid {
  readonly system: StencilSystem;
  readonly coupling: Coupling;
  readonly viscous?: StressCoupling;
  readonly velocity: FaceField;
  readonly density: Data;
  /** Guesses, in Pa. */
  readonly pressure?: Data;
  readonly stress?: Entries;
}

/** `allowance` is the energy that the fluid's squared residual counts as when it equals its right-hand side's. */
export function fluidMultipliers(
  recorder: Recorder,
  { span, yielding, state, reached, gradient }: FreeStep,
  { system, coupling, viscous, velocity, density, pressure, stress }: Fluid,
  allowance: Data,
): Multipliers & FluidPart & { pressureSystem: StencilSystem } {
  const { domain, stencil } = system;
  const single = (expression: string, args: Record<string, Data | number>): Data =>
    recorder.compute('f32', expression, { ...args, span });
  const root = single('sqrt(density * volume)', { density, volume: domain.dx ** domain.dim });
  const rate = single('root / span', { root });
  const pascals = single('density * dx / (span * root)', { density, dx: domain.dx, root });
  const scaled = (x: Unknowns, by: Data): Unknowns => mapEntries(recorder, 'by * x', { x }, { by });
  const overStresses = (expression: string, operands: Record<string, Entries>, scalars = {}): Entries => {
    const vectors = Object.entries(operands).map(([name, { normal, shear }]) => [name, unknownsOf({ normal, shear })]);
    return mapEntries(recorder, expression, Object.fromEntries(vectors), scalars).blocks;
  };

  // A cell's mass over the solids' own.
  const lightness = scaled(yielding, single('rate * rate', { rate }));
  const give = coupling.diagonal(lightness);
  const added = (to: Data): Data => recorder.compute('f32', 'to + give', { to, give });
  const stiffened = { ...stencil, diagonal: added(stencil.diagonal), leak: added(stencil.leak) };
  const unlocked = withoutLockedMeans(recorder, system, coupling, lightness);

  const known = { p: pressure ? onSitesOf(recorder, stencil.diagonal, pressure) : 0, d: stencil.diagonal, pascals };
  const earlier = recorder.compute('f32', 'f32(d > 0.0) * p / pascals', known);
  const { vertices, bodies } = lightness.blocks;
  const ofBodies = unknownsOf({ bodies, vertices: vertices && recorder.zeros('f32', vertices.set) });
  const anchor = bodies
    ? recorder.compute('f32', `${PROXIMITY} * f32(region != 0u) * give`, {
        region: sealedRegions(recorder, domain, stencil).region,
        give: vertices ? coupling.diagonal(ofBodies) : give,
      })
    : 0;

  const moving = scaled(reached, rate);
  const flux = { b: cellsOf(system.rhs), taken: coupling.outflow(moving), root };
  const inflow = unlocked(recorder.compute('f32', 'root * b - taken', flux));
  const cells = recorder.compute('f32', 'inflow + anchor * earlier', { inflow, anchor, earlier });
  const solidVelocity = scaled(viscous?.reacts ? reached : state, single('1.0 / span', {}));
  const strain =
    viscous && overStresses('root * r', { r: viscous.rates(velocity.values, solidVelocity, true) }, { root });
  const rhs: Entries = { cells, ...strain };

  // The solids' free step may be wild where they are stiff, so residuals are judged against the liquid's own flux.
  const stillness = `0.01 * pow(${LEAST_ACCELERATION}.0 * span, 2.0)`;
  const size = recorder.reduce('f32', 'sum', `root * root * (b * b + f32(diagonal > 0.0) * ${stillness})`, {
    b: flux.b,
    diagonal: stencil.diagonal,
    root,
    span,
  });
  const weight = single('allowance / max(size, 1e-20)', { allowance, size });

  const loadOf = (y: Entries): Entries => {
    const drag = netForce(recorder, gradient, viscous?.reacts ? viscous.drag(y) : []);
    const push = coupling.force(y.cells);
    return mapEntries(recorder, 'rate * (push - drag)', { push, drag }, { rate }).blocks;
  };
  const { compliance } = viscous ?? {};
  return {
    rhs,
    diagonal: {
      cells: stiffened.diagonal,
      ...(viscous && overStresses('c + d', { c: viscous.compliance, d: viscous.diagonal(lightness) })),
    },
    weights: Object.fromEntries(
      Object.entries(rhs).map(([name, { set }]) => [name, recorder.compute('f32', 'weight', { weight }, set)]),
    ),
    guess: {
      cells: earlier,
      ...(compliance &&
        (stress
          ? overStresses('sign(c) * s / pascals', { s: stress, c: compliance }, { pascals })
          : overStresses('0.0 * c', { c: compliance }))),
    },
    force: loadOf,
    rows(y, step) {
      const solids = scaled(step, rate);
      const sum = (own: Data): Data =>
        recorder.compute('f32', 'own + taken + anchor * q', {
          own,
          taken: coupling.outflow(solids),
          anchor,
          q: y.cells,
        });
      if (!viscous) return { cells: sum(cellsOf(system.multiply(onCells(domain, y.cells)))) };
      const faces = viscous.push(y, y.cells);
      return {
        cells: sum(viscous.outflow(faces)),
        ...overStresses('c * s - r', {
          s: y,
          c: viscous.compliance,
          r: viscous.rates(faces, viscous.reacts ? solids : undefined, false),
        }),
      };
    },
    pressureSystem: stencilSystem(recorder, domain, stiffened, cells),
    loadOf: ({ blocks }) => loadOf(blocks),
    recover({ blocks: y }) {
      const q = onCells(domain, recorder.compute('f32', 'y / root', { y: unlocked(y.cells), root }));
      if (!viscous) return { q, velocity, system };
      const [u, du] = [velocity.values, viscous.push(y)];
      const left = recorder.compute('f32', 'b - gained / root', { b: flux.b, gained: viscous.outflow(du), root });
      return {
        q,
        velocity: { ...velocity, values: recorder.compute(u.type, 'u + du / root', { u, du, root }) },
        system: { ...system, rhs: onCells(domain, left) },
        stress: unknownsOf(overStresses('pascals * s', { s: y }, { pascals })),
      };
    },
  };
}
