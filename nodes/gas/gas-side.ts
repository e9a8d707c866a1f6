// The gas's rows of the coupled system, per volume of a cell: see kernels/gas/corners.wesl.
import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Gas, type GasCells, gasCode, inletArgs } from './wires.ts';

const module = 'gas/corners';

export class GasSide {
  /** Which cells round each corner hold gas. */
  private readonly around: Data;
  /** The velocity prescribed on the faces of the domain's sides. */
  readonly sides: Data;
  readonly ambient: Data | number;

  constructor(
    private readonly recorder: Recorder,
    readonly gas: Gas,
    readonly cells: GasCells,
    readonly dt: Data,
    private readonly quadratic: boolean,
  ) {
    const { domain, flags, attenuation = 0, ambient = 0 } = cells;
    const args = { domain: domain.code, flags };
    this.ambient = ambient;
    this.around = recorder.kernel({
      module,
      entry: 'survey',
      over: domain.nodes,
      args,
      write: { around: 'u32' },
    }).around;
    this.sides = recorder.kernel({
      module: 'gas/sides',
      over: domain.nodes,
      args: { ...args, gas: gasCode(gas), ambient, attenuation, ...inletArgs(cells) },
      write: { velocity: vectorType(domain.dim) },
    }).velocity;
  }

  /** D, and the pressure over the ambient one, at the corners. */
  lump(pressure: Data, stiffness: Data): Record<'compliance' | 'pressure', Data> {
    return this.recorder.kernel({
      module,
      entry: 'lump',
      over: this.gas.domain.nodes,
      args: { around: own(this.around), cell_pressure: pressure, stiffness, ambient: this.ambient },
      write: { compliance: 'f32', pressure: 'f32' },
    });
  }

  /** See kernels/gas/faces.wesl. */
  faces(pressure: Data): Code {
    return new Code('gas/faces', { pressure: this.widened(pressure, false), dx: this.gas.domain.dx });
  }

  /** What a pressure adds to each cell's velocity, or with `whole` the velocity that it leaves. `yielding` is that of a solid's walls. */
  velocity(faces: Code, yielding: Data | undefined, whole: boolean): Data {
    const { gas, cells, dt } = this;
    const start = whole && { momentum: own(gas.momentum), prescribed: cells.solids && own(cells.solids.wall) };
    return this.recorder.kernel({
      module: 'gas/cells',
      entry: 'accelerate',
      over: gas.domain.cells,
      args: { flags: own(cells.flags), density: own(gas.density), faces, yielding, dt, ...start },
      write: { velocity: gas.momentum.type },
    }).velocity;
  }

  /** At the corners. With `whole`, the domain's sides move as prescribed. */
  divergence(velocity: Data, whole: boolean): Data {
    const { domain } = this.gas;
    const { result } = this.recorder.kernel({
      module,
      entry: 'diverge',
      over: domain.nodes,
      args: { domain: domain.code, around: own(this.around), velocity, sides: whole && this.sides },
      write: { result: velocity.type },
    });
    return this.recorder.compute('f32', `dot(parts, ${velocity.type}(1.0))`, { parts: this.widened(result, true) });
  }

  /** About that of div (1 / density) grad, with the sign that makes it positive. */
  diagonal(wallMass: Data | undefined): Data {
    const { domain, density } = this.gas;
    const { result: mobility } = this.recorder.kernel({
      module: 'gas/cells',
      entry: 'mobility',
      over: domain.cells,
      args: {
        flags: own(this.cells.flags),
        density: own(density),
        wall_mass: wallMass,
        volume: domain.dx ** domain.dim,
      },
      write: { result: 'f32' },
    });
    const args = { domain: domain.code, around: own(this.around), mobility };
    return this.recorder.kernel({ module, entry: 'diagonal', over: domain.nodes, args, write: { result: 'f32' } })
      .result;
  }

  private widened(first: Data, transposed: boolean): Data {
    if (!this.quadratic) return first;
    const { dim, nodes } = this.gas.domain;
    const axes = [0, 1, 2].slice(0, dim);
    return (transposed ? axes.toReversed() : axes).reduce((values, axis) => {
      const args = { AXIS: constant(axis), around: this.around, values, transposed };
      return this.recorder.kernel({ module, entry: 'widen', over: nodes, args, write: { result: vectorType(dim) } })
        .result;
    }, first);
  }
}
