// Constraints and active sets, as the minimiser uses them.
import type { ActiveSet, Constraints, Contacts } from '../../src/data/constraints.ts';
import type { Data } from '../../src/data/data.ts';
import type { Energy } from '../../src/data/energy.ts';
import { type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { optional } from '../../src/eval/node.ts';
import { inlineKernel, type Recorder } from '../../src/eval/record/recorder.ts';

/** For inline kernels whose arguments include a block's Contacts. */
export const CONTACT = 'package::contact::contacts';
export const CONTACTS_HERE = `${CONTACT}::Contacts(normals, limits, friction, solid)`;

/** Bounds on the mean velocity, as bounds on the energy's unknown. With no inertia the two are the same. */
export function boundsOn(
  recorder: Recorder,
  { inertia }: Energy,
  like: Unknowns,
  constraints?: Constraints,
): Record<string, Contacts> {
  const entries = Object.entries(constraints?.blocks ?? {}).map(([name, contacts]): [string, Contacts] => {
    if (!Object.hasOwn(like.blocks, name))
      throw new InputError(`its constraints are on ${name}, but the unknowns are on ${Object.keys(like.blocks)}.`);
    if (!inertia) return [name, contacts];
    const { limits, solid } = contacts;
    const moved = (speed: Data): Data => recorder.compute(speed.type, 'time * speed', { speed, time: inertia.moving });
    const scaled = recorder.shared('bounds', [limits, inertia.moving], () => ({
      limits: moved(limits),
      solid: moved(solid),
    }));
    return [name, { ...contacts, ...scaled }];
  });
  return Object.fromEntries(entries);
}

/** The bounds, with those that are pressed at `state` made equalities. Or else a move onto one could lift off another. */
export function pinPressed(
  recorder: Recorder,
  bounds: Readonly<Record<string, Contacts>>,
  { state, gradient, diagonal }: Record<'state' | 'gradient' | 'diagonal', Unknowns>,
): Record<string, Contacts> {
  const statements = `let contacts = ${CONTACTS_HERE};
    let result = ${CONTACT}::pinned(contacts, ${CONTACT}::pressed(contacts, x, g, d), x);
    args::set_at(result.limits);
    args::set_bonds(result.friction);`;
  const entries = Object.entries(bounds).map(([name, contacts]) => {
    const args = { x: state.blocks[name], g: gradient.blocks[name], d: diagonal.blocks[name], ...contacts };
    const { type } = contacts.limits;
    const { at, bonds } = recorder.kernel({ ...inlineKernel(statements, args), write: { at: type, bonds: type } });
    return [name, { ...contacts, limits: at, friction: bonds }];
  });
  return Object.fromEntries(entries);
}

/** `x`, with `change` applied to the blocks that `parts` names. */
export function changeBlocks<Part>(
  x: Unknowns,
  parts: Readonly<Record<string, Part>>,
  change: (block: Data, part: Part, name: string) => Data,
): Unknowns {
  const changed = Object.entries(parts).map(([name, part]) => [name, change(x.blocks[name], part, name)]);
  return { ...x, blocks: { ...x.blocks, ...Object.fromEntries(changed) } };
}

/** The nearest state that breaks no bound. */
export function project(recorder: Recorder, bounds: Readonly<Record<string, Contacts>>, state: Unknowns): Unknowns {
  return changeBlocks(state, bounds, (x, contacts) =>
    recorder.compute(x.type, `${CONTACT}::projected(${CONTACTS_HERE}, x)`, { x, ...contacts }),
  );
}

export const heldInput = optional(NodeFieldWire, 'From Grid Collide.', { unit: '1' });

export function heldOnNodes(held: NodeField | undefined): ActiveSet | undefined {
  if (held && !held.values.type.startsWith('mat'))
    throw new InputError('input "held" must be a matrix at each node. Wire it from Grid Collide.');
  return held && { kind: 'ActiveSet', held: { nodes: held.values } };
}

/** A vector less its held components. */
export function freePart(recorder: Recorder, active: ActiveSet | undefined, vector: Unknowns): Unknowns {
  return changeBlocks(vector, active?.held ?? {}, (x, held) => recorder.compute(x.type, 'x - held * x', { x, held }));
}
