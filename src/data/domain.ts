import { InputError } from '../errors.ts';
import { Code, constant, floats, int } from './code.ts';
import { type Dim, type Lattice, lattice } from './data.ts';
import { defineWire, whole } from './wire.ts';

export type Triple = readonly [number, number, number];
export const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'] as const;
export const BOUNDARIES = ['wall', 'open', 'no-slip', 'periodic'] as const;
export type Boundary = (typeof BOUNDARIES)[number];

/** A box of cubic cells. Face and node values are stored on `nodes`: site c holds the low faces of cell c. */
export class Domain {
  readonly kind = 'Domain';
  readonly cells: Lattice;
  readonly nodes: Lattice;
  /** Its geometry for kernels: see kernels/lib/domain.wesl. */
  readonly code: Code;
  readonly description: string;

  constructor(
    readonly dim: Dim,
    shape: readonly number[],
    readonly dx: number,
    readonly origin: Triple,
    /** In the order of SIDES. */
    readonly boundaries: readonly Boundary[],
  ) {
    this.cells = lattice(dim, shape);
    this.nodes = lattice(
      dim,
      shape.map((count) => count + 1),
    );
    const corner = origin.slice(0, dim);
    const bitsOf = (boundary: Boundary) =>
      constant(this.sides(boundary).reduce((bits, side) => bits | (1 << SIDES.indexOf(side)), 0));
    const args = {
      dx,
      origin: floats(...corner),
      cells: int(...shape.slice(0, dim)),
      open_sides: bitsOf('open'),
      no_slip_sides: bitsOf('no-slip'),
      periodic_sides: bitsOf('periodic'),
      periodic: this.wraps,
    };
    this.code = new Code('lib/domain', args, dim);
    const special = BOUNDARIES.filter((boundary) => boundary !== 'wall' && this.sides(boundary).length)
      .map((boundary) => `, ${boundary} at the ${this.sides(boundary).join(', ')}`)
      .join('');
    this.description = `${shape.slice(0, dim).join(' x ')} cells of ${Number(dx.toPrecision(6))} m from ${corner}${special}`;
  }

  get domain(): Domain {
    return this;
  }

  sides(boundary: Boundary): (typeof SIDES)[number][] {
    return SIDES.slice(0, 2 * this.dim).filter((_, side) => this.boundaries[side] === boundary);
  }

  get wraps(): boolean {
    return this.sides('periodic').length > 0;
  }

  isPeriodic(axis: number): boolean {
    return axis < this.dim && this.boundaries[2 * axis] === 'periodic';
  }

  /** For nodes whose stencils do not wrap round. */
  refusePeriodic(): void {
    const [side] = this.sides('periodic');
    if (side) throw new InputError(`it cannot wrap round the periodic ${side} side. Make that a wall, or open.`);
  }

  /** The corner opposite the origin. */
  get end(): Triple {
    const [x, y, z] = this.origin.map(
      (start, axis) => start + (axis < this.dim ? this.cells.shape[axis] * this.dx : 0),
    );
    return [x, y, z];
  }

  /** Cells twice as large. An odd count rounds up, so the last coarse cell is half empty. */
  coarsened(): Domain {
    const shape = this.cells.shape.map((count) => Math.ceil(count / 2));
    return new Domain(this.dim, shape, 2 * this.dx, this.origin, this.boundaries);
  }
}

export const DomainWire = defineWire<Domain>({ kind: 'Domain', carried: whole });
