import { library } from '../../../nodes/index.ts';
import type { Gizmo, GizmoSpace, Handle, Point } from '../../../src/data/gizmo.ts';
import { unlessRefused } from '../../../src/errors.ts';
import { declaredSignature } from '../../../src/graph/declared.ts';
import { isFormula } from '../../../src/graph/params.ts';
import { own, splitLink } from '../../../src/graph/schema.ts';
import type { OpenLevel } from '../../document/place.ts';
import { expressionOf, keyframesOf } from '../../inspector/set-value.ts';
import { nodeSlot, type Slot, sourceOf, valueAt } from '../../inspector/slots.ts';

export type Value = number | number[];

/** What gizmos are worked out from, besides the graph. */
export interface Moment extends GizmoSpace {
  readonly time: number;
  /** The path of the node whose output is in view, where what comes after it has no say. */
  readonly displayed?: string;
  /** The numbers on a wire, by its path, once the worker has given them. */
  wired(path: string): number[] | undefined;
}

/** A handle, and where a drag of it is stored. */
export interface Control {
  readonly handle: Handle;
  readonly value: Value;
  readonly slot: Slot;
  /** Why dragging would destroy something. */
  readonly locked?: string;
}

export interface Rig {
  readonly controls: readonly Control[];
  readonly outline: readonly (readonly Point[])[];
  /** From the node's own space to the scene's. */
  place(point: Point): Point;
  readonly note?: string;
}

/** The wires that stand for something in space. */
const SPATIAL = ['Shape', 'Mesh'];
const MOST_OUTLINES = 24;

export function declaresGizmo({ level }: OpenLevel, id: string): boolean {
  return library.nodes.get(level.nodes[id].type)?.gizmo !== undefined;
}

function currentValue(slot: Slot, moment: Moment): unknown {
  const source = sourceOf(slot);
  if (!source.wire) return unlessRefused(() => valueAt(slot, moment.time));
  const numbers = moment.wired(source.place.prefix + source.wire);
  return slot.decl.type === 'vector' ? numbers : numbers?.[0];
}

/** Undefined if the node declares none, or a value of its is not known. */
function gizmoOf(
  place: OpenLevel,
  id: string,
  moment: Moment,
): (Gizmo & { values: Record<string, unknown> }) | undefined {
  const definition = library.nodes.get(place.level.nodes[id].type);
  if (!definition?.gizmo) return undefined;
  const entries = Object.keys(definition.params).map((name) => [name, currentValue(nodeSlot(place, id, name), moment)]);
  if (entries.some(([, value]) => value === undefined)) return undefined;
  const values = Object.fromEntries(entries);
  return { ...definition.gizmo(values, moment), values };
}

function isSpatial(place: OpenLevel, id: string): boolean {
  const outputs = Object.values((own(place.level.nodes, id) && declaredSignature(id, place)?.outputs) ?? {});
  return outputs.some(({ kinds }) => kinds.some((kind) => SPATIAL.includes(kind)));
}

const sourcesOf = (place: OpenLevel, id: string): string[] =>
  Object.values(place.level.nodes[id].inputs ?? {}).map((link) => splitLink(link)[0]);

function carryOf(place: OpenLevel, id: string, moment: Moment): Gizmo['carry'] {
  return place.level.nodes[id].bypass === true ? undefined : gizmoOf(place, id, moment)?.carry;
}

/** The outlines of a node and of those that feed it, in the node's space. */
function outlineOf(place: OpenLevel, id: string, moment: Moment, seen = new Set<string>()): (readonly Point[])[] {
  if (seen.has(id) || seen.size >= MOST_OUTLINES || !isSpatial(place, id)) return [];
  seen.add(id);
  const outline = gizmoOf(place, id, moment)?.outline;
  if (outline) return [...outline];
  const carry = carryOf(place, id, moment);
  const fed = sourcesOf(place, id).flatMap((source) => outlineOf(place, source, moment, seen));
  return carry ? fed.map((line) => line.map(carry)) : fed;
}

/** Follows a node's output through what moves it. Where it forks, the first branch is taken. */
function placement(place: OpenLevel, id: string, moment: Moment): Pick<Rig, 'place' | 'note'> {
  const carries: ((point: Point) => Point)[] = [];
  const chain = [id];
  let note: string | undefined;
  for (const current of chain) {
    const readers = Object.keys(place.level.nodes).filter(
      (reader) => !chain.includes(reader) && sourcesOf(place, reader).includes(current) && isSpatial(place, reader),
    );
    if (readers.length === 0 || place.prefix + current === moment.displayed) break;
    if (readers.length > 1) note ??= `Shown where "${readers[0]}" takes it, of ${readers.length} uses.`;
    const carry = carryOf(place, readers[0], moment);
    if (carry) carries.push(carry);
    chain.push(readers[0]);
  }
  const leaves = Object.values(place.level.outputs ?? {}).some(({ from = '' }) => splitLink(from)[0] === chain.at(-1));
  if (leaves) note ??= 'Shown as it leaves the group. A Transform outside is not followed.';
  return { place: (point) => carries.reduce((sofar, carry) => carry(sofar), point), note };
}

function lockOf({ name, value, wire }: Slot): string | undefined {
  if (wire) return `"${name}" is wired from ${wire}. Change that node, or remove the wire.`;
  return isFormula(value) && !keyframesOf(value) ? `"${name}" is the expression ${expressionOf(value)}.` : undefined;
}

export function rigOf(place: OpenLevel, id: string, moment: Moment): Rig | undefined {
  const gizmo = gizmoOf(place, id, moment);
  if (!gizmo) return undefined;
  const controls = gizmo.handles.map((handle): Control => {
    const slot = sourceOf(nodeSlot(place, id, handle.param));
    return { handle, slot, value: gizmo.values[handle.param] as Value, locked: lockOf(slot) };
  });
  return { controls, outline: outlineOf(place, id, moment), ...placement(place, id, moment) };
}
