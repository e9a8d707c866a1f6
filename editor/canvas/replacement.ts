import type { GraphEditor } from '../../src/graph/edits.ts';
import { importParts } from '../../src/graph/fragment.ts';
import { matchWires } from '../../src/graph/matching.ts';
import type { Place } from '../../src/graph/signature.ts';
import type { Types } from '../../src/graph/wiring.ts';
import type { Offer } from './offers.ts';

export interface Replacement {
  /** What it would lose, and what it would still need. */
  readonly note: string;
  /** Lower fits better. */
  readonly rank: number;
  readonly change: (editor: GraphEditor) => void;
}

/** A replacement fits if it can feed the node's readers, or, where there are none, take a wire of it. */
export function replacementBy(offer: Offer, place: Place, id: string, types: Types): Replacement | undefined {
  const [old, node] = [place.level.nodes[id], offer.fragment.nodes[offer.id]];
  const isSame = node.type === old.type && node.group === old.group && node.version === old.version && !node.params;
  if (isSame || offer.signature.open || Object.keys(offer.fragment.nodes).length > 1) return undefined;
  const { inputs, outputs, lostInputs, lostOutputs } = matchWires(place, id, offer.signature, types);
  const keepsSome = lostOutputs.length ? outputs.size > 0 : outputs.size + inputs.size > 0 || lostInputs.length === 0;
  if (!keepsSome) return undefined;
  const filled = [...inputs.values()];
  const needs = Object.entries(offer.signature.inputs)
    .filter(([name, { optional }]) => !optional && !filled.includes(name))
    .map(([name]) => name);
  const lost = [...new Set([...lostInputs, ...lostOutputs])];
  const costs = [lost.length && `drops ${lost.join(', ')}`, needs.length && `needs ${needs.join(', ')}`].filter(
    Boolean,
  );
  return {
    note: costs.join('; ') || 'keeps all wires',
    // Of equal fits a node comes first, since a group's sockets do not say all that it needs.
    rank: 3 * lostOutputs.length + lostInputs.length + needs.length + (node.group ? 0.5 : 0),
    change: (editor) => editor.replace(id, importParts(editor, offer.fragment).nodes[offer.id], types),
  };
}
