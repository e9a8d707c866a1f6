import { type Args, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { springTables } from '../meshed/springs.ts';
import { drivenVelocity } from '../solids/motion.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';

const module = 'crowd/springs';

export const TO_REST_LENGTH = 'package::crowd::springs::to_rest_length';

/** A spring along each edge of a mesh, through one step. See kernels/crowd/springs.wesl. */
export class Springs {
  readonly kind = 'Springs';
  /** Each link's edge at rest, and what it has changed by at the start of the step. */
  readonly rest: Data;
  readonly moved: Data;
  /** The displacement of pinned vertices over the step, and zero for the others. */
  readonly driven: Data;
  readonly span: Data;
  private readonly others: Data;
  private readonly owners: Data;

  constructor(
    private readonly recorder: Recorder,
    readonly mesh: SolidMesh,
    readonly stiffness: Data,
    readonly dt: Data,
  ) {
    const { rest, displacement, pin } = mesh.vertices;
    ({ links: this.others, spans: this.span } = springTables(recorder, mesh, () => true));
    const scatter = { owners: ['u32', this.others.set] } as const;
    this.owners = recorder.kernel({
      module,
      entry: 'describe',
      over: rest.set,
      args: { span: own(this.span) },
      scatter,
    }).owners;
    [this.rest, this.moved] = [rest, displacement].map((values) => this.differences(values));
    this.driven = recorder.compute(rest.type, 'f32(pin > 0.0) * dt * v', {
      v: drivenVelocity(recorder, mesh, dt),
      pin,
      dt,
    });
  }

  /** D. */
  differences(values: Data): Data {
    const args = { values, owner: own(this.owners), other: own(this.others) };
    return this.recorder.kernel({
      module,
      entry: 'difference',
      over: this.others.set,
      args,
      write: { result: values.type },
    }).result;
  }

  /** Dᵀ. */
  summed(values: Data): Data {
    return this.overVertices('summed', { values });
  }

  laplacian(values: Data): Data {
    return this.overVertices('laplacian', { values, others: this.others });
  }

  /** On each vertex, at the start of the step. */
  force(): Data {
    const { rest, moved, stiffness } = this;
    return this.summed(
      this.recorder.compute(rest.type, `stiffness * ${TO_REST_LENGTH}(rest, moved)`, { rest, moved, stiffness }),
    );
  }

  /** The change of each edge under the global step's solution, which leaves out the pinned vertices. */
  stretched(solution: Unknowns): Data {
    const { recorder, driven } = this;
    const free = blockOf(solution, 'vertices', rowsIn(driven));
    return recorder.shared('stretched springs', [free, driven], () =>
      this.differences(recorder.compute(free.type, 'free + driven', { free, driven })),
    );
  }

  linksOf({ blocks: { links } }: Unknowns): Data {
    if (!links || rowsIn(links) !== rowsIn(this.others))
      throw new InputError('its targets or duals are not those of these springs. Start them from Mesh Springs.');
    return links;
  }

  private overVertices(entry: string, more: Args): Data {
    const { type, set: over } = this.mesh.vertices.rest;
    return this.recorder.kernel({
      module,
      entry,
      over,
      args: { ...more, span: own(this.span) },
      write: { result: type },
    }).result;
  }
}

export const SpringsWire = defineWire<Springs>({ kind: 'Springs' });
export const springsInput = socket(SpringsWire, 'From Mesh Springs.');
