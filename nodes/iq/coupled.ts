// The operator C of the coupled solve. Its unknowns are pressures times dt, in blocks: "liquid" in the boxes, "wall" on
// colliders, "contact" on the interface, and "ghost", the change of the ghost's pressure.
import { type Args, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { NodeField } from '../../src/data/fields.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { boxesOf, type Columns, columnType, diagonalOf, gradientOf, transposedOf } from '../ghost/operator.ts';
import type { GhostGrid } from '../ghost/wires.ts';
import { total } from '../solver/vectors.ts';
import { nodeBinsOf, stencilArgs } from '../transfer/node-bins.ts';
import type { Weights } from '../transfer/weights.ts';
import { type LiquidBoxes, mirrorOf } from './wires.ts';

const module = 'iq/operator';

/** Hs and -Hf, by box. A box has a row where its wetted area is above zero. */
export interface Contact {
  readonly wetted: Data;
  readonly liquid: Data;
  readonly solid: Columns;
}

export interface Coupled {
  readonly boxes: LiquidBoxes;
  readonly ghost: GhostGrid;
  readonly contact?: Contact;
  /** The liquid's, for each axis, and its velocity, both folded at the walls. */
  readonly inverseMass: Data;
  readonly folded: Data;
  /** On the solid's nodes. `held` is the projector on the directions that a collider has set. */
  readonly mass: Data;
  readonly held?: Data;
  readonly velocities: Readonly<Record<Phase, NodeField>>;
  readonly dt: Data;
}

export type CoupledSystem = LinearSystem & { readonly coupled: Coupled; readonly diagonal: Unknowns };

type Phase = 'liquid' | 'solid';

/** Refuses a vector that is not of this system. */
export function vectorOf({ rhs }: LinearSystem, vector: Unknowns): Unknowns {
  if (Object.entries(rhs.blocks).every(([name, { set }]) => vector.blocks[name]?.set === set)) return vector;
  throw new InputError('a vector does not match its system. Wire one that comes from the same IQ Assemble.');
}

export function contactOf(recorder: Recorder, points: Particles, boxes: LiquidBoxes, solid: Weights): Contact {
  const { position, normal, area } = points.attributes;
  const made = recorder.kernel({
    module: 'iq/interface',
    over: nodeBinsOf(recorder, points, boxes.weights).blocks,
    args: {
      points: boxesOf(recorder, points, boxes.weights),
      stencil: stencilArgs(solid).stencil,
      mirror: mirrorOf(boxes.cells),
      kinds: boxes.kinds,
      position,
      normal,
      area,
    },
    write: { wetted: 'f32', liquid: boxes.columns.type, solid: columnType(points.dim, 0) },
  });
  return { ...made, solid: { columns: made.solid, degree: 0, volume: made.wetted } };
}

const inverseMassOf = (recorder: Recorder, { mass }: Coupled): Data =>
  recorder.shared('inverse solid mass', [mass], () =>
    recorder.compute('f32', 'select(0.0, 1.0 / mass, mass > 1e-30)', { mass }),
  );

/** M⁻¹ Cᵀ z: what each velocity loses. */
export function lossesOf(recorder: Recorder, coupled: Coupled, { blocks: z }: Unknowns): Record<Phase, Data> {
  const { boxes, ghost, contact, mass, held, velocities } = coupled;
  const { type } = velocities.liquid.values;
  const { result: liquid } = recorder.kernel({
    module,
    entry: 'push',
    over: boxes.mass.set,
    args: {
      domain: boxes.cells.code,
      around: own(boxes.around),
      inverse_mass: own(coupled.inverseMass),
      columns: boxes.columns,
      pressure: z.liquid,
      slots: boxes.walls?.slots,
      wall: boxes.walls?.columns,
      wall_pressure: z.wall,
      contact: contact?.liquid,
      contact_pressure: contact && z.contact,
    },
    write: { result: type },
  });
  const pushes = [gradientOf(recorder, ghost, z.ghost, mass.set, mass)];
  if (contact)
    pushes.push(gradientOf(recorder, contact.solid, z.contact, mass.set, touchedBy(recorder, contact, mass)));
  const args = { push: total(recorder, pushes), weight: inverseMassOf(recorder, coupled), ...(held && { held }) };
  return { liquid, solid: recorder.compute(type, `weight * (push${held ? ' - held * push' : ''})`, args) };
}

/** Above zero on the solid's nodes that the interface reaches. */
const touchedBy = (recorder: Recorder, { solid, wetted }: Contact, mass: Data): Data =>
  recorder.shared('touched nodes', [wetted], () => {
    const ones = recorder.compute('f32', 'f32(wetted > 0.0)', { wetted });
    const push = gradientOf(recorder, solid, ones, mass.set, mass);
    return recorder.compute('f32', 'f32(any(push != push - push))', { push });
  });

/** A number for each row, from the liquid's values and from what `ofSolid` makes of a block's columns. */
function rowsOf(recorder: Recorder, coupled: Coupled, liquid: Args, ofSolid: (columns: Columns) => Data): Unknowns {
  const { boxes, ghost, contact } = coupled;
  const { kinds, columns, walls } = boxes;
  const row = (entry: string, like: Data, args: Args): Data =>
    recorder.kernel({ module, entry, over: like.set, args: { ...liquid, ...args }, write: { result: 'f32' } }).result;
  const onContact = ({ wetted, liquid: columns, solid }: Contact): Data =>
    total(recorder, [row('contact_row', wetted, { wetted: own(wetted), columns }), ofSolid(solid)]);
  const blocks = {
    liquid: row('box_row', kinds, { domain: boxes.cells.code, kinds: own(kinds), columns }),
    ...(walls && { wall: row('wall_row', walls.flow, { box: own(walls.boxes), column: own(walls.columns) }) }),
    ...(contact && { contact: onContact(contact) }),
    ghost: ofSolid(ghost),
  };
  return { kind: 'Unknowns', blocks };
}

/** C v. */
export const ratesOf = (recorder: Recorder, coupled: Coupled, { liquid, solid }: Record<Phase, Data>): Unknowns =>
  rowsOf(recorder, coupled, { values: liquid }, (columns) => transposedOf(recorder, columns, solid));

/** The diagonal of C M⁻¹ Cᵀ, as if no node were held. */
export const diagonalRowsOf = (recorder: Recorder, coupled: Coupled): Unknowns =>
  rowsOf(recorder, coupled, { values: coupled.inverseMass, squared: true }, (columns) =>
    diagonalOf(recorder, columns, inverseMassOf(recorder, coupled)),
  );
