import { InputError } from '../../errors.ts';
import { resolveParam } from '../../graph/params.ts';
import { own } from '../../graph/schema.ts';
import { addedSockets, inputSocket, type SocketDecl, signatureOf } from '../../graph/signature.ts';
import { unitsAgree } from '../../graph/units.ts';
import type { Wires } from '../node.ts';
import { smallOf } from '../record/formula.ts';
import type { Scope } from './scope.ts';

/** Either of a zone's two nodes bypasses the whole zone, which its end then stands for. */
export function isBypassed(scope: Scope, id: string): boolean {
  const { bypass = false, zone } = scope.level.nodes[id];
  const [value] = resolveParam('bypass', { type: 'boolean', default: false }, bypass, scope.names);
  if (typeof value !== 'number') throw new InputError('bypass cannot change with time. Use a Switch.');
  return value !== 0 || (zone !== undefined && scope.at(zone, () => isBypassed(scope, zone)));
}

/** Each output passes on the input of its own name, or else the first input of its type and unit. */
export function passThrough(scope: Scope, id: string): Wires {
  const node = scope.level.nodes[id];
  const byName = (source: string): Wires =>
    Object.fromEntries(
      addedSockets(scope.level.nodes[source]).map((name) => [name, scope.wireOrConstant(source, name)]),
    );
  if (node.type === 'call') return byName(id);
  if (node.zone !== undefined) {
    const zero = (type: 'number' | 'boolean') => smallOf(scope.tracer.recorder, [0], { type });
    return { ...byName(node.zone), passes: zero('number'), converged: zero('boolean') };
  }
  const signature = signatureOf(id, scope);
  const { inputs, params, outputs } = signature;
  // A node such as Math has only its parameters to pass on.
  const live = Object.keys(params).filter((name) => params[name].effect === 'live');
  const wired = (Object.keys(inputs).length ? Object.keys(inputs) : live).filter((name) => own(node.inputs, name));
  const entries = Object.entries(outputs).map(([output, socket]) => {
    const fitting = wired.filter((name) => fits(inputSocket(signature, name) as SocketDecl, socket));
    const source = fitting.includes(output) ? output : fitting[0];
    return [output, source === undefined ? undefined : scope.wire(node.inputs?.[source])];
  });
  return Object.fromEntries(entries);
}

function fits(input: SocketDecl, output: SocketDecl): boolean {
  const takesAny = !input.kinds.length || !output.kinds.length;
  return (takesAny || input.kinds.some((kind) => output.kinds.includes(kind))) && unitsAgree(input.unit, output.unit);
}
