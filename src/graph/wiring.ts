import { InputError } from '../errors.ts';
import { freshName, type GraphEditor } from './edits.ts';
import { groupSocketFor } from './grouping.ts';
import { linkRefusal, upstreamOf, type WireType, wireRefusal } from './links.ts';
import { GROUP_OUTPUT, knownSignature, socketAt, typeAt, wiresOf } from './matching.ts';
import { GROUP_INPUT, type Level, own, splitLink } from './schema.ts';
import { addedSockets, CONSTRUCTS, type Place } from './signature.ts';

/** The name of the empty socket on a zone, a Switch, and a group's inputs and outputs. A wire to it makes a new one. */
export const NEW_SOCKET = '+';

export type Types = ReadonlyMap<string, WireType>;

const ZEROS = { Number: 0, Vector: [0, 0, 0], Boolean: false };

/** The type of each link. `compiled` gives what a trace found; elsewhere a socket of several types follows its node's input. */
export function typesOf(place: Place, compiled: (link: string) => WireType | undefined = () => undefined): Types {
  const types = new Map<string, WireType>();
  const resolve = (link: string): WireType => {
    if (types.has(link)) return types.get(link) as WireType;
    const { kinds, unit } = socketAt(place, link, 'output');
    // First, so that a cycle ends here.
    types.set(link, { kinds, unit });
    const source = kinds.length === 1 ? undefined : passedOn(place.level, link);
    const inherited = typeof source === 'string' ? resolve(source) : source;
    const narrowed =
      inherited && isAmong(inherited, kinds)
        ? { kinds: inherited.kinds, unit: unit ?? inherited.unit }
        : { kinds, unit };
    const known = compiled(link);
    types.set(link, known && isAmong(known, narrowed.kinds) ? known : narrowed);
    return types.get(link) as WireType;
  };
  for (const id of [...Object.keys(place.level.nodes), GROUP_INPUT])
    for (const name of Object.keys(knownSignature(id, place)?.outputs ?? {})) resolve(`${id}.${name}`);
  for (const [from] of wiresOf(place.level)) resolve(from);
  return types;
}

function isAmong(wire: WireType, kinds: readonly string[]): boolean {
  return wire.kinds.length > 0 && (kinds.length === 0 || wire.kinds.every((kind) => kinds.includes(kind)));
}

/** The link or the constant whose type an output takes on. */
function passedOn({ nodes }: Level, link: string): string | WireType | undefined {
  const [id, output] = splitLink(link);
  const node = own(nodes, own(nodes, id)?.zone ?? id);
  if (!node) return undefined;
  const name = node.type === 'switch' ? addedSockets(node)[0] : output;
  const constant = own(node.params, name);
  if (own(node.inputs, name) || constant === undefined) return own(node.inputs, name);
  if (Array.isArray(constant)) return { kinds: ['Vector'] };
  return typeof constant === 'object' ? undefined : { kinds: [typeof constant === 'boolean' ? 'Boolean' : 'Number'] };
}

/** Why a wire cannot be drawn, or undefined. Either end may be a NEW_SOCKET. */
export function wiringRefusal(place: Place, from: string, to: string, types: Types): string | undefined {
  const [[source, output], [id, input]] = [splitLink(from), splitLink(to)];
  const wire = typeAt(place, from, types);
  const gone = [source, id].find((end) => !own(place.level.nodes, end) && !knownSignature(end, place));
  if (gone) return `there is no node "${gone}".`;
  if (output === NEW_SOCKET)
    return input === NEW_SOCKET ? 'neither end has a type yet. Wire one of them to a node first.' : undefined;
  if (id === GROUP_OUTPUT) return wireRefusal(wire, socketAt(place, to, 'input'), place.catalog);
  // Nothing can be said against the wires of a placeholder.
  if (!knownSignature(source, place) || !knownSignature(id, place))
    return source === id ? 'a node cannot read itself.' : undefined;
  const { zone } = place.level.nodes[id];
  if (input === NEW_SOCKET && zone !== undefined && !Object.hasOwn(ZEROS, wire.kinds[0]))
    return `a carried ${wire.kinds[0] ?? 'value'} needs a first value. Wire that to the empty socket of "${zone}" first.`;
  const carried =
    zone !== undefined && addedSockets(place.level.nodes[zone]).includes(input) && types.get(`${zone}.${input}`);
  const mismatch = carried ? wireRefusal(wire, { kinds: carried.kinds, unit: carried.unit }, place.catalog) : undefined;
  // A new socket takes any type, so only a cycle can be against it.
  const target = input === NEW_SOCKET ? `${zone ?? id}.${NEW_SOCKET}` : to;
  if (input === NEW_SOCKET && zone !== undefined)
    return upstreamOf(place.level, source).has(id) ? linkRefusal(place, from, target, types) : undefined;
  return mismatch ?? linkRefusal(place, from, target, types);
}

/** Draws a wire, and makes the socket at an end that is a NEW_SOCKET. */
export function wire(editor: GraphEditor, from: string, to: string, types: Types): void {
  const refusal = wiringRefusal(editor, from, to, types);
  if (refusal) throw new InputError(`${from} cannot feed ${to}: ${refusal}`);
  const [[, output], [id, input]] = [splitLink(from), splitLink(to)];
  const source = output === NEW_SOCKET ? addGroupInput(editor, to) : from;
  const type = typeAt(editor, from, types);
  editor.link(source, input === NEW_SOCKET ? `${id}.${addInput(editor, id, output, type)}` : to);
}

function addGroupInput(editor: GraphEditor, reader: string): string {
  const { level } = editor;
  const socket = socketAt(editor, reader, 'input');
  const name = freshName(splitLink(reader)[1], { ...level.inputs, ...level.params });
  level.inputs = { ...level.inputs, [name]: { ...groupSocketFor(socket), ...(socket.optional && { optional: true }) } };
  return `${GROUP_INPUT}.${name}`;
}

function addInput({ level }: GraphEditor, id: string, wanted: string, type: WireType): string {
  if (id === GROUP_OUTPUT) {
    const name = freshName(wanted, level.outputs ?? {});
    level.outputs = { ...level.outputs, [name]: groupSocketFor(type) };
    return name;
  }
  const { zone } = level.nodes[id];
  const beginning = level.nodes[zone ?? id];
  const taken = addedSockets(beginning);
  if (beginning.type === 'switch')
    return Array.from({ length: taken.length + 1 }, (_, index) => `case${index}`).find(
      (name) => !taken.includes(name),
    ) as string;
  const kind = beginning.type as 'simulation' | 'repeat';
  const fixed = [CONSTRUCTS[kind], CONSTRUCTS[`${kind}-end`]].flatMap(({ inputs, params, outputs }) =>
    Object.keys({ ...inputs, ...params, ...outputs }),
  );
  const name = freshName(wanted, Object.fromEntries([...taken, ...fixed].map((key) => [key, true])));
  if (zone !== undefined)
    beginning.params = { ...beginning.params, [name]: structuredClone(ZEROS[type.kinds[0] as keyof typeof ZEROS]) };
  return name;
}

/** The input and output by which a node could sit on the wire that feeds `to`. Those named like the wire's ends come first. */
export function insertion(
  place: Place,
  id: string,
  [from, to]: readonly [string, string],
  types: Types,
): { input: string; output: string } | undefined {
  const signature = knownSignature(id, place);
  if (!signature || [from, to].some((link) => splitLink(link)[0] === id)) return undefined;
  const names = [splitLink(from)[1], splitLink(to)[1]];
  const best = (sockets: string[]): string | undefined => sockets.find((name) => names.includes(name)) ?? sockets[0];
  const inputs = Object.keys(Object.keys(signature.inputs).length ? signature.inputs : signature.params);
  const input = best(
    inputs.filter(
      (name) => !own(place.level.nodes[id].inputs, name) && !wiringRefusal(place, from, `${id}.${name}`, types),
    ),
  );
  const output = best(
    Object.keys(signature.outputs).filter((name) => !wiringRefusal(place, `${id}.${name}`, to, types)),
  );
  return input && output ? { input, output } : undefined;
}

/** Puts a node on a wire. Returns false, and does nothing, if it does not fit there. */
export function insert(editor: GraphEditor, id: string, [from, to]: readonly [string, string], types: Types): boolean {
  const sockets = insertion(editor, id, [from, to], types);
  if (!sockets) return false;
  editor.link(from, `${id}.${sockets.input}`);
  editor.link(`${id}.${sockets.output}`, to);
  return true;
}

/** Removes a node, and hands each of its readers the input of the same type. */
export function dissolve(editor: GraphEditor, id: string, types: Types): void {
  const inputs = Object.entries(editor.node(id).inputs ?? {});
  editor.redirect(id, (output) => {
    const alike = inputs.filter(([, from]) => types.get(from)?.kinds[0] === types.get(`${id}.${output}`)?.kinds[0]);
    return (alike.find(([name]) => name === output) ?? alike[0])?.[1];
  });
  editor.remove(id);
}
