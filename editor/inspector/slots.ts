import { unlessRefused } from '../../src/errors.ts';
import { declaredSignature, isStructural, isStructuralAt } from '../../src/graph/declared.ts';
import type { GraphEditor } from '../../src/graph/edits.ts';
import type { Names, Quantity } from '../../src/graph/expression.ts';
import { isFormula, levelNames, quantityOf, resolveParam } from '../../src/graph/params.ts';
import { own, type ParamValue } from '../../src/graph/schema.ts';
import type { ParamSignature } from '../../src/graph/signature.ts';
import { allKnown, type Term } from '../../src/graph/terms.ts';
import { levelAt, type OpenLevel } from '../document/place.ts';

export type Constant = number | boolean | string | number[];

/** A place in the document that holds one parameter's value. */
export interface Slot {
  readonly place: OpenLevel;
  /** Its node. An exposed parameter of the graph has none. */
  readonly id?: string;
  readonly name: string;
  readonly decl: ParamSignature;
  readonly value: ParamValue;
  /** The output that overrides the value. */
  readonly wire?: string;
  readonly structural: boolean;
  /** What Reset gives, unless the value is that already. */
  readonly initial?: ParamValue;
  write(editor: GraphEditor, value: ParamValue): void;
}

/** A term that is known only while running. */
export const RUNNING: Term = { source: {}, component: 0 };

const outside = ({ graph, catalog, path }: OpenLevel): OpenLevel => levelAt(graph, catalog, path.slice(0, -1));

/** What expressions on a level see, with the values that the group nodes above it give. */
export function namesAt(place: OpenLevel, time: Term): Names {
  const decls = place.level.params ?? {};
  const id = place.path.at(-1);
  if (id === undefined) return levelNames(decls, time);
  const above = outside(place);
  const { params, inputs } = above.level.nodes[id];
  return levelNames(decls, time, (name) => {
    if (own(inputs, name)) return decls[name].type === 'vector' ? [RUNNING, RUNNING, RUNNING] : [RUNNING];
    const given = own(params, name);
    return given === undefined ? undefined : resolveParam(name, decls[name], given, namesAt(above, time));
  });
}

export function constantOf({ type }: ParamSignature, quantity: Quantity | undefined): Constant | undefined {
  if (quantity === undefined || typeof quantity === 'string') return quantity;
  if (!allKnown(quantity)) return undefined;
  const numbers = quantity.map((number) => (Number.isInteger(number) ? number : Number(number.toPrecision(12))));
  return type === 'vector' ? numbers : type === 'boolean' ? numbers[0] !== 0 : numbers[0];
}

/** Undefined if it follows a wire. Throws if the value is at fault. */
export function valueAt({ place, name, decl, value }: Slot, time: number): Constant | undefined {
  // The engine checks no value that changes while running.
  resolveParam(name, decl, value, namesAt(place, RUNNING));
  const unbounded = { type: decl.type === 'int' ? 'number' : decl.type, default: 0, options: decl.options } as const;
  return constantOf(decl, resolveParam(name, unbounded, value, namesAt(place, time)));
}

export function nodeSlot(place: OpenLevel, id: string, name: string): Slot {
  const node = place.level.nodes[id];
  const stored = own(node.params, name);
  const declared = own(declaredSignature(id, place)?.params, name);
  const decl = declared ?? { type: typeOfConstant(place, stored ?? 0), default: stored ?? 0 };
  // A formula in a group's default speaks of that group's parameters.
  const inner = (): Constant | undefined =>
    constantOf(decl, namesAt(levelAt(place.graph, place.catalog, [...place.path, id]), 0).lookUp(name));
  return {
    place,
    id,
    name,
    decl,
    value: stored ?? (isFormula(decl.default) ? unlessRefused(inner) : undefined) ?? decl.default,
    wire: own(node.inputs, name),
    structural: isStructuralAt(place, id, name),
    initial:
      declared && stored !== undefined && JSON.stringify(stored) !== JSON.stringify(declared.default)
        ? declared.default
        : undefined,
    write: (editor, value) => editor.set(`${id}.${name}`, value),
  };
}

function typeOfConstant(place: OpenLevel, value: ParamValue): ParamSignature['type'] {
  if (typeof value === 'boolean') return 'boolean';
  const quantity = unlessRefused(() => quantityOf(value, namesAt(place, 0)));
  return typeof quantity === 'object' && quantity.length === 3 ? 'vector' : 'number';
}

/** Where an exposed parameter gets its value: at the top, its own default; in a group, the node that was dived into. */
export function exposedSlot(place: OpenLevel, name: string): Slot {
  const id = place.path.at(-1);
  if (id !== undefined) return nodeSlot(outside(place), id, name);
  const decl = own(place.level.params, name) as ParamSignature;
  const write: Slot['write'] = (editor, value) => editor.set(name, value);
  return { place, name, decl, value: decl.default, structural: isStructural(place, name), write };
}

export function bypassSlot(place: OpenLevel, id: string): Slot {
  const decl = { type: 'boolean', default: false, help: 'Passes its inputs on, and does nothing.' } as const;
  const write: Slot['write'] = (editor, value) => {
    if (typeof value === 'boolean') editor.bypass(id, value);
    else editor.level.nodes[id].bypass = value;
  };
  return { place, id, name: 'bypass', decl, value: place.level.nodes[id].bypass ?? false, structural: true, write };
}

/** Follows a value that is just an exposed parameter of its own type to where that is set. */
export function sourceOf(slot: Slot): Slot {
  const { place, value, decl, wire } = slot;
  if (wire || slot.id === undefined || !isFormula(value) || !('param' in value)) return slot;
  return own(place.level.params, value.param)?.type === decl.type ? sourceOf(exposedSlot(place, value.param)) : slot;
}
