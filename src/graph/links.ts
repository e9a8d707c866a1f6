import { suggest } from '../errors.ts';
import { type Level, own, splitLink } from './schema.ts';
import {
  type Catalog,
  inputSocket,
  outputSocket,
  type Place,
  type SocketDecl,
  signatureOf,
  takesConstants,
} from './signature.ts';
import { unitsAgree } from './units.ts';

/** What is known of a wire. Declarations give the kinds and the unit; compiling adds the rest. */
export interface WireType {
  readonly kinds: readonly string[];
  readonly unit?: string;
  /** A description of its domain, equal for equal domains. */
  readonly domain?: string;
  /** Its attributes or capabilities. */
  readonly offers?: readonly string[];
}

const OTHER_SOURCE = ' Wire it from another node.';

const STAGGERING: Readonly<Record<string, string>> = {
  CellField: 'cell centres',
  LevelSet: 'cell centres',
  FaceField: 'cell faces',
  EdgeField: 'cell edges',
  NodeField: 'grid nodes',
};

/** Names a node that needs nothing but this wire to make what the socket takes. */
function converterHint(wire: WireType, socket: SocketDecl, catalog: Catalog): string {
  const converter = [...catalog.nodes.values()].find(({ inputs, outputs }) => {
    const required = Object.values(inputs).filter(({ optional }) => !optional);
    const [output, ...others] = Object.values(outputs);
    return (
      required.length === 1 &&
      required[0].kinds.includes(wire.kinds[0]) &&
      !others.length &&
      output?.kinds.includes(socket.kinds[0])
    );
  });
  return converter ? ` A ${converter.label} node between them would fit.` : OTHER_SOURCE;
}

const kindsAgree = ({ kinds }: WireType, socket: SocketDecl): boolean =>
  !kinds.length || !socket.kinds.length || kinds.some((kind) => socket.kinds.includes(kind));

/** For searches over the library: most pairs differ in kind, and wording that with its remedy is itself a search. */
export function wireFits(wire: WireType, socket: SocketDecl, catalog: Catalog): boolean {
  return kindsAgree(wire, socket) && !wireRefusal(wire, socket, catalog);
}

/** The one rule on what a socket accepts. `domain` is that of the node's other inputs. */
export function wireRefusal(wire: WireType, socket: SocketDecl, catalog: Catalog, domain?: string): string | undefined {
  if (!kindsAgree(wire, socket)) {
    const mismatch = `it takes ${socket.kinds.join(' or ')}, but the wire carries ${wire.kinds.join(' or ')}`;
    const [wanted, given] = [own(STAGGERING, socket.kinds[0]), own(STAGGERING, wire.kinds[0])];
    if (!wanted || !given || wanted === given) return `${mismatch}.${converterHint(wire, socket, catalog)}`;
    return `wrong staggering: ${mismatch}, which is sampled at ${given} and not at ${wanted}.${OTHER_SOURCE}`;
  }
  if (!unitsAgree(wire.unit, socket.unit))
    return `mismatched units: it takes ${socket.unit}, but the wire is in ${wire.unit}.${OTHER_SOURCE}`;
  if (domain !== undefined && wire.domain !== undefined && wire.domain !== domain) {
    return `the wire lies on another domain (${wire.domain}) than the node's other inputs (${domain}). Use one Domain for all.`;
  }
  const missing = wire.offers && socket.needs?.find((need) => !wire.offers?.includes(need));
  if (!missing) return undefined;
  const sources = [...catalog.nodes.values()].filter((node) => node.adds?.includes(missing)).map((node) => node.label);
  const remedy = sources.length ? ` ${sources.join(' or ')} would add it.` : OTHER_SOURCE;
  return `it needs "${missing}", which the ${wire.kinds[0]} wire does not have.${remedy}`;
}

/** Why output `from` ("node.socket") cannot feed `socket`, as far as declarations and `known` types tell. */
export function sourceRefusal(
  place: Place,
  from: string,
  socket: SocketDecl,
  known?: WireType,
  domain?: string,
): string | undefined {
  const [sourceId, output] = splitLink(from);
  const source = signatureOf(sourceId, place);
  const declared = outputSocket(source, output);
  if (!declared) return `"${sourceId}" has no output "${output}". ${suggest(output, Object.keys(source.outputs))}`;
  return wireRefusal(known ?? { kinds: declared.kinds, unit: declared.unit }, socket, place.catalog, domain);
}

/** Why a new link would be refused, or undefined. `types` holds the compiled wire types of this level, by link. */
export function linkRefusal(
  place: Place,
  from: string,
  to: string,
  types?: ReadonlyMap<string, WireType>,
): string | undefined {
  const [id, input] = splitLink(to);
  const signature = signatureOf(id, place);
  const node = own(place.level.nodes, id);
  const addsSockets = node && takesConstants(node) && !own(signature.params, input);
  const socket = inputSocket(signature, input) ?? (addsSockets ? { kinds: [], domain: null } : undefined);
  if (!socket) return `"${id}" has no input "${input}". ${suggest(input, Object.keys(signature.inputs))}`;
  const domain = Object.entries(node?.inputs ?? {})
    .filter(
      ([name]) => name !== input && socket.domain !== null && inputSocket(signature, name)?.domain === socket.domain,
    )
    .map(([, link]) => types?.get(link)?.domain)
    .find((found) => found !== undefined);
  const refusal = sourceRefusal(place, from, socket, types?.get(from), domain);
  if (refusal) return refusal;
  if (!upstreamOf(place.level, splitLink(from)[0]).has(id)) return undefined;
  return 'it would close a cycle. Carry the value through a Repeat or Simulation zone instead.';
}

/** The nodes that one node reads directly. A zone's end reads its beginning. */
export function sourcesOf(level: Level, id: string): string[] {
  const node = own(level.nodes, id);
  const linked = Object.values(node?.inputs ?? {}).map((link) => splitLink(link)[0]);
  return node?.zone === undefined ? linked : [...linked, node.zone];
}

/** A node, and all that it reads at any remove. */
export function upstreamOf(level: Level, id: string): Set<string> {
  const found = new Set([id]);
  for (const next of found) for (const source of sourcesOf(level, next)) found.add(source);
  return found;
}
