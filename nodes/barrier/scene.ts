import { type Args, Code, own } from '../../src/data/code.ts';
import { type Data, type Rows, rows } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Collider } from '../../src/data/shapes.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { liveRows, particlesOf } from '../energy/particle-block.ts';
import { query } from '../shapes/shape.ts';
import { positionsOf } from '../solids/body.ts';
import { sharedDim } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf, unknownsOf } from '../solids/unknowns.ts';

export const SIDES = ['particles', 'vertices'] as const;
/** Whose pairs: those of the liquid with anything, or those of solids with anything but the liquid. */
export type Side = (typeof SIDES)[number];

export interface Points {
  readonly side: Side;
  readonly over: Rows;
  readonly start: Data;
  /** Of the surface that each stands for. */
  readonly area: Data | number;
  /** With a collider: see kernels/barrier/collider.wesl. */
  readonly approach?: Data;
}

export interface Bodies {
  readonly particles?: Particles;
  readonly elastic?: SolidMesh;
}

interface Setting extends Bodies {
  readonly domain: Domain;
  readonly collider?: Collider;
  readonly dt: Data;
  /** The gap within which the barrier acts, and its stiffness. */
  readonly range: number;
  readonly stiffness: Data;
}

export function checkBodies({ particles, elastic }: Bodies, domain?: Domain): void {
  if (!particles && !elastic) throw new InputError('it has nothing to move. Wire input "particles" or "elastic".');
  sharedDim(particles, elastic, domain);
}

/** What can touch, as it stands at the start of a step. It is a class so that zones carry none of it. */
export class Scene {
  readonly points: readonly Points[];
  /** The collider in its last pose. */
  readonly last?: Code;
  /** No displacement. */
  readonly still: Unknowns;

  constructor(
    recorder: Recorder,
    readonly setting: Setting,
  ) {
    const { particles, elastic, collider, domain, dt, range } = setting;
    checkBodies(setting, domain);
    const end = (): Data => recorder.compute('f32', 'time + dt', { time: recorder.clock.time, dt });
    this.last = collider && query({ code: retimed(recorder, collider.code, end()) });
    const parts = collider && collider.parts.length > 1 ? collider.parts : [];
    const animated = parts.flatMap(({ code }) => {
      const last = retimed(recorder, code, end());
      return last === code ? [] : [query({ code: last })];
    });
    const approachOf = (over: Rows, start: Data): Data => {
      const run = (entry: string, args: Args, name: string, from: Data | 'vec4f'): Data =>
        recorder.kernel({
          module: 'barrier/collider',
          entry,
          over,
          args: { ...args, start: own(start), dt, range },
          write: { [name]: from },
        })[name];
      const overtaken = animated.reduce<Data | undefined>(
        (before, part) => run('overtake', { part }, 'overtaken', before ?? recorder.zeros('vec4f', over, start)),
        undefined,
      );
      const args = { first: query(collider), last: this.last, overtaken: overtaken && own(overtaken) };
      return run('approach', args, 'approach', 'vec4f');
    };
    const listed = (side: Side, over: Rows, start: Data, area: Data | number): Points => ({
      side,
      over,
      start,
      area,
      ...(collider && { approach: approachOf(over, start) }),
    });
    this.points = [
      particles && listed('particles', liveRows(particles), particles.attributes.position, areaOf(recorder, particles)),
      elastic &&
        listed(
          'vertices',
          elastic.vertices.rest.set as Rows,
          positionsOf(recorder, elastic),
          elastic.spacing ** (elastic.dim - 1),
        ),
    ].flatMap((points) => points ?? []);
    const zeros = this.points.map(({ side, over, start }) => [side, recorder.zeros(start.type, over)]);
    const clock = recorder.zeros(this.points[0].start.type, rows(1, domain.dim));
    this.still = unknownsOf({ ...Object.fromEntries(zeros), clock });
  }

  side(side: Side): Points | undefined {
    return this.points.find((points) => points.side === side);
  }

  block(vector: Unknowns, side: Side | 'clock'): Data {
    const { particles, elastic } = this.setting;
    if (side === 'particles') return particlesOf(vector, particles as Particles);
    if (side === 'vertices') return blockOf(vector, side, rowsIn((elastic as SolidMesh).vertices.rest));
    if (!vector.blocks.clock) throw new InputError('its unknowns have no clock. Make them with Inertia Potential.');
    return vector.blocks.clock;
  }

  /** A vector, or else the first positions, at the corners of these points' pairs. */
  atCorners({ side }: Points, vector?: Unknowns): Code {
    const of = (which: Side): Data | undefined =>
      this.side(which) && (vector ? this.block(vector, which) : this.side(which)?.start);
    return new Code('barrier/corners', { own: of(side), vertices: of('vertices') });
  }
}

/** The section of a ball of the particle's volume. In 2D, the side of its square. */
function areaOf(recorder: Recorder, particles: Particles): Data {
  const { volume, volumeRatio: ratio = 1 } = particles.attributes;
  const size = '(volume * min(ratio, 1.0))';
  const area = particles.dim === 2 ? `sqrt${size}` : `${Math.PI} * pow(${3 / (4 * Math.PI)} * ${size}, 2.0 / 3.0)`;
  return recorder.compute('f32', area, { volume, ratio }, liveRows(particles));
}
