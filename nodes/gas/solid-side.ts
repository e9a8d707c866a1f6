// The solid's part of the coupled system: Gs from the ghost matrix, and H from kernels/gas/interface.wesl.
import { type Args, type Code, own } from '../../src/data/code.ts';
import { type Data, type ElementType, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { NodeField } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { diagonalOf, gradientOf, transposedOf } from '../ghost/operator.ts';
import type { GhostGrid } from '../ghost/wires.ts';
import { shiftedDomain } from '../space/shifted.ts';
import type { GasCells } from './wires.ts';

export function checkCentred(solid: Domain, gas: Domain): void {
  if (solid.description !== shiftedDomain(gas, 'centres').description)
    throw new InputError(
      `the solid's nodes (${solid.description}) are not the centres of the gas's cells. Give its Spline Weights a Centre Domain.`,
    );
}

export interface Solid {
  readonly velocity: NodeField;
  readonly mass: Data;
  readonly ghost: GhostGrid;
  /** At each node, the projector on the directions that walls and colliders hold. */
  readonly held?: Data;
}

export class SolidSide {
  /** The mass behind the wall of each cell that touches gas. */
  readonly wallMass: Data;
  private readonly inverseMass: Data;
  private readonly vector: ElementType;
  /** Above zero at the nodes that a wall can push. */
  private readonly reached: Data;

  constructor(
    private readonly recorder: Recorder,
    readonly solid: Solid,
    private readonly cells: GasCells,
    private readonly dt: Data,
  ) {
    const { domain, flags } = cells;
    const { mass } = solid;
    this.vector = vectorType(domain.dim);
    this.inverseMass = recorder.compute('f32', 'select(0.0, 1.0 / mass, mass > 1e-30)', { mass });
    this.wallMass = this.onNodes('weigh', 'f32', { domain: domain.code, flags, mass });
    const marks = recorder.compute(this.vector, `${this.vector}(f32(behind > 0.0))`, { behind: this.wallMass });
    this.reached = recorder.compute('f32', 'near.x', { near: this.spread(marks, mass) });
  }

  /** What the gas's pressure and the ghost's add to each node's velocity. */
  change(faces: Code, ghostPressure: Data): Data {
    const { recorder, solid, cells, dt, inverseMass } = this;
    const { dx, dim } = cells.domain;
    const loads = this.onNodes('load', this.vector, {
      faces,
      flags: cells.flags,
      wall_mass: own(this.wallMass),
      volume: dx ** dim,
    });
    const args = {
      loaded: this.spread(loads, this.reached),
      gradient: gradientOf(recorder, solid.ghost, ghostPressure),
    };
    const free = recorder.compute(this.vector, 'dt * (loaded - inverseMass * gradient)', { ...args, inverseMass, dt });
    return solid.held ? recorder.compute(this.vector, 'free - held * free', { free, held: solid.held }) : free;
  }

  /** The velocity that a pressure leaves. */
  velocity(faces: Code, ghostPressure: Data): Data {
    const args = { before: this.solid.velocity.values, change: this.change(faces, ghostPressure) };
    return this.recorder.compute(this.vector, 'before + change', args);
  }

  /** The velocity of the walls, for that of the nodes. */
  walls(velocity: Data): Data {
    const { recorder, vector, wallMass } = this;
    const momentum = recorder.compute(vector, 'mass * velocity', { mass: this.solid.mass, velocity });
    return recorder.compute(vector, 'sum / max(wallMass, 1e-30)', { sum: this.spread(momentum, wallMass), wallMass });
  }

  /** The volume that each site of the ghost loses in a second. */
  shrinkage(velocity: Data): Data {
    return transposedOf(this.recorder, this.solid.ghost, velocity);
  }

  diagonal(): Data {
    return diagonalOf(this.recorder, this.solid.ghost, this.inverseMass);
  }

  private spread(values: Data, wanted: Data): Data {
    return this.onNodes('spread', this.vector, { values, wanted: own(wanted) });
  }

  private onNodes(entry: string, result: ElementType, args: Args): Data {
    return this.recorder.kernel({ module: 'gas/interface', entry, over: this.solid.mass.set, args, write: { result } })
      .result;
  }
}
