import { unlessRefused } from '../errors.ts';
import { type WireType, wireFits } from './links.ts';
import { type Level, own, splitLink } from './schema.ts';
import {
  groupSignature,
  inputSocket,
  outputSocket,
  type Place,
  type Signature,
  type SocketDecl,
  signatureOf,
} from './signature.ts';

/** Stands for a group's outputs where a node id is wanted, as in `$out.velocity`. */
export const GROUP_OUTPUT = '$out';

const UNTYPED: SocketDecl = { kinds: [] };

/** The type of a wire that leaves this socket, as far as its declaration tells. */
export function declaredType({ kinds, unit }: SocketDecl): WireType {
  return { kinds, unit };
}

export function typeAt(place: Place, from: string, types?: ReadonlyMap<string, WireType>): WireType {
  return types?.get(from) ?? declaredType(socketAt(place, from, 'output'));
}

/** Undefined for a node of unknown type or group, or one whose settings give it no sockets. */
export function knownSignature(id: string, place: Place): Signature | undefined {
  const { outputs } = place.level;
  if (id === GROUP_OUTPUT && outputs) {
    const inputs = groupSignature('', { nodes: {}, outputs }).outputs;
    return { label: 'Group Output', help: 'What the group gives.', inputs, params: {}, outputs: {} };
  }
  return unlessRefused(() => signatureOf(id, place));
}

/** Each wire of a level as [from, to], both "node.socket". */
export function wiresOf({ nodes, outputs = {} }: Level): [from: string, to: string][] {
  const links = Object.entries(nodes).flatMap(([id, { inputs = {} }]) =>
    Object.entries(inputs).map(([input, from]): [string, string] => [from, `${id}.${input}`]),
  );
  const ends = Object.entries(outputs).flatMap(([name, { from }]): [string, string][] =>
    from ? [[from, `${GROUP_OUTPUT}.${name}`]] : [],
  );
  return [...links, ...ends];
}

/** As declared. Nothing can be said against a socket of an unknown node, so it takes and gives any type. */
export function socketAt(place: Place, link: string, side: 'input' | 'output'): SocketDecl {
  const [id, name] = splitLink(link);
  const signature = knownSignature(id, place);
  return (signature && (side === 'input' ? inputSocket : outputSocket)(signature, name)) ?? UNTYPED;
}

/** Where the wires of a node would go on another: old socket name to new. Those left out would be lost. */
export interface Match {
  readonly inputs: ReadonlyMap<string, string>;
  readonly outputs: ReadonlyMap<string, string>;
  readonly lostInputs: readonly string[];
  readonly lostOutputs: readonly string[];
}

/** A wire keeps its socket's name if that fits. Otherwise it takes the one free socket of its type, if there is just one. */
export function matchWires(place: Place, id: string, other: Signature, types?: ReadonlyMap<string, WireType>): Match {
  const typeOf = (from: string): WireType => typeAt(place, from, types);
  const fits = (wire: WireType, socket: SocketDecl): boolean => wireFits(wire, socket, place.catalog);
  const wired = new Map(Object.entries(own(place.level.nodes, id)?.inputs ?? {}));
  const inputs = pairUp([...wired.keys()], Object.keys(other.inputs), (old, name) => {
    const [wire, socket] = [typeOf(wired.get(old) as string), inputSocket(other, name)];
    return socket !== undefined && fits(wire, socket) && (old === name || isSpecific(wire, socket));
  });
  const read = wiresOf(place.level).filter(([from]) => splitLink(from)[0] === id);
  const used = [...new Set(read.map(([from]) => splitLink(from)[1]))];
  const outputs = pairUp(used, Object.keys(other.outputs), (old, name) => {
    const socket = outputSocket(other, name);
    const readers = read.filter(([from]) => from === `${id}.${old}`).map(([, to]) => socketAt(place, to, 'input'));
    if (!socket || !readers.every((reader) => fits(declaredType(socket), reader))) return false;
    const before = typeOf(`${id}.${old}`);
    return (
      old === name ||
      (isSpecific(before, socket)
        ? fits(before, socket)
        : readers.every((reader) => isSpecific(declaredType(socket), reader)))
    );
  });
  return {
    inputs,
    outputs,
    lostInputs: [...wired.keys()].filter((name) => !inputs.has(name)),
    lostOutputs: used.filter((name) => !outputs.has(name)),
  };
}

/** A plain number may mean anything, so only its name can pair it. */
function isSpecific(wire: WireType, socket: SocketDecl): boolean {
  const isPlain =
    ['Number', 'Vector', 'Boolean'].includes(wire.kinds[0]) && !(wire.unit && socket.unit && wire.unit !== '1');
  return wire.kinds.length > 0 && socket.kinds.length > 0 && !isPlain;
}

function pairUp(
  olds: readonly string[],
  names: readonly string[],
  fits: (old: string, name: string) => boolean,
): Map<string, string> {
  const pairs = new Map(olds.filter((old) => fits(old, old)).map((old) => [old, old]));
  for (const old of olds.filter((name) => !pairs.has(name))) {
    const free = names.filter((name) => ![...pairs.values()].includes(name) && fits(old, name));
    if (free.length === 1) pairs.set(old, free[0]);
  }
  return pairs;
}
