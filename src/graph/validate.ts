import { InputError, suggest } from '../errors.ts';
import { sourceRefusal, sourcesOf } from './links.ts';
import { migrateNodes } from './migrate.ts';
import { GROUP_INPUT, type Graph, type Level, linksOf, own } from './schema.ts';
import {
  addedSockets,
  type Catalog,
  CONSTRUCTS,
  groupSignature,
  inputSocket,
  isConstruct,
  type Place,
  type Signature,
  signatureOf,
  takesConstants,
} from './signature.ts';

/** Runs `work`, and pins any fault in the user's input to the node at `path`. */
export function atNode<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError && error.node === undefined) throw new InputError(error.message, path);
    throw error;
  }
}

/** Checks every node and link against the declarations, whether or not anything uses it. */
export function validateGraph(saved: Graph, catalog: Catalog): void {
  const graph = migrateNodes(saved, catalog);
  validateLevel({ graph, level: graph, catalog }, '');
  for (const [name, level] of Object.entries(graph.groups ?? {})) validateLevel({ graph, level, catalog }, `${name}/`);
}

export function validateLevel(place: Place, prefix: string): void {
  const { level } = place;
  if (own(level.params, 'time')) {
    throw new InputError(`The parameter "${prefix}time" would hide the time from expressions. Rename it.`);
  }
  const ids = Object.keys(level.nodes);
  // All types first, so that an unknown one is blamed on its own node and not on a reader.
  const signatures = ids.map((id) => atNode(prefix + id, () => signatureOf(id, place)));
  ids.forEach((id, index) => {
    atNode(prefix + id, () => validateNode(place, id, signatures[index]));
  });
  const outputs = level.outputs ? groupSignature('', { ...level, outputs: level.outputs }).outputs : {};
  for (const [name, { from }] of Object.entries(level.outputs ?? {})) {
    const refusal = from && atNode(`${prefix}${name}`, () => sourceRefusal(place, from, outputs[name]));
    if (refusal) throw new InputError(`Group "${prefix.slice(0, -1)}", output "${name}": ${refusal}`);
  }
  const cycle = findCycle(level);
  if (!cycle) return;
  const remedy = 'Remove one of these links, or carry the value through a Repeat or Simulation zone.';
  throw new InputError(`it is part of a cycle: ${cycle.join(' -> ')}. ${remedy}`, prefix + cycle[0]);
}

function validateNode(place: Place, id: string, signature: Signature): void {
  const node = place.level.nodes[id];
  if (id === GROUP_INPUT && place.level.outputs)
    throw new InputError("this id stands for the group's inputs. Rename it.");
  if (node.zone !== undefined && node.type !== 'simulation-end' && node.type !== 'repeat-end')
    throw new InputError('only the end of a zone has a "zone" field. Wires decide what lies in a zone; remove it.');
  for (const name of Object.keys(node.params ?? {})) {
    if (takesConstants(node) || own(signature.params, name)) continue;
    throw new InputError(`it has no parameter "${name}". ${suggest(name, Object.keys(signature.params))}`);
  }
  for (const [name, from] of Object.entries(node.inputs ?? {})) {
    const socket = inputSocket(signature, name);
    const wirable = Object.keys({ ...signature.inputs, ...signature.params }).filter((key) =>
      inputSocket(signature, key),
    );
    if (!socket) throw new InputError(`it has no input "${name}". ${suggest(name, wirable)}`);
    const refusal = sourceRefusal(place, from, socket);
    if (refusal) throw new InputError(`input "${name}" refuses ${from}: ${refusal}`);
  }
  if (node.type === 'switch') {
    const stray = addedSockets(node).find((name) => !/^case(0|[1-9]\d*)$/.test(name));
    if (stray) throw new InputError(`it has no input "${stray}". A Switch takes case0, case1 and so on.`);
  }
  if (node.type === 'simulation' || node.type === 'repeat') validateZone(place.level, id, node.type);
  const current = isConstruct(node.type) ? undefined : place.catalog.nodes.get(node.type)?.version;
  if (current !== undefined && (node.version ?? 1) > current) {
    throw new InputError(
      `it was saved as version ${node.version} of "${node.type}", which is newer than ours. Update Sluice.`,
    );
  }
}

function validateZone(level: Level, id: string, type: 'simulation' | 'repeat'): void {
  const ends = Object.values(level.nodes).filter((node) => node.zone === id);
  if (ends.length !== 1)
    throw new InputError(`it needs one "${type}-end" node with "zone": "${id}", but has ${ends.length}.`);
  const end = CONSTRUCTS[`${type}-end`];
  const reserved = { ...CONSTRUCTS[type].outputs, ...end.inputs, ...end.outputs };
  const clash = addedSockets(level.nodes[id]).find((name) => Object.hasOwn(reserved, name));
  if (clash) throw new InputError(`"${clash}" is one of the zone's own sockets. Give the carried value another name.`);
  const links = linksOf(level);
  const isIdle = (name: string): boolean => !own(ends[0].inputs, name) && !links.includes(`${id}.${name}`);
  const settings = Object.keys(CONSTRUCTS[type].params);
  // A constant that the zone never touches, and whose name is close to a setting's, is that setting misspelt.
  for (const name of addedSockets(level.nodes[id]).filter(
    (added) => own(level.nodes[id].params, added) !== undefined && isIdle(added),
  )) {
    const hint = suggest(name, settings);
    if (hint.startsWith('Did')) throw new InputError(`it has no parameter "${name}". ${hint}`);
  }
}

/** The nodes of one cycle in the direction of flow, with the first repeated at the end. */
function findCycle(level: Level): string[] | undefined {
  const done = new Set<string>();
  // Depth first, on a stack of its own: a chain of nodes may be longer than the call stack.
  const trail = [{ id: '', unvisited: Object.keys(level.nodes).reverse() }];
  const onTrail = new Set<string>();
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const id = top.unvisited.pop();
    if (id === undefined) {
      done.add(top.id);
      onTrail.delete(top.id);
      trail.pop();
    } else if (onTrail.has(id)) {
      const ids = trail.map((step) => step.id);
      return [...ids.slice(ids.indexOf(id)), id].reverse();
    } else if (!done.has(id)) {
      onTrail.add(id);
      trail.push({ id, unvisited: sourcesOf(level, id) });
    }
  }
  return undefined;
}
