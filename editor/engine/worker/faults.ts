import { isUserError, SimulationError } from '../../../src/errors.ts';
import { type Graph, type Level, own } from '../../../src/graph/schema.ts';
import type { Fault } from '../state.ts';

/** Thrown through work that the user no longer waits for. */
export class Interrupted extends Error {}

export function faultOf(error: unknown, graph: Graph): Fault {
  if (!isUserError(error))
    return { message: `Sluice itself failed: ${error instanceof Error ? error.message : error}` };
  // A fused kernel names all its nodes.
  const node = error.node && onCanvas(error.node.split(' + ')[0], graph);
  return { node, message: error.reason, frame: error instanceof SimulationError ? error.frame : undefined };
}

/** The graph's own groups are validated under their names, and the canvas knows them by the nodes that use them. */
function onCanvas(path: string, graph: Graph): string {
  const [name, id, ...deeper] = path.split('/');
  const isInGroup = id !== undefined && deeper.length === 0 && own(own(graph.groups, name)?.nodes, id);
  if (!isInGroup || own(graph.nodes, name)?.group === name) return path;
  const levels = new Map<Level, string>([[graph, '']]);
  for (const [level, prefix] of levels) {
    for (const [user, { group, version }] of Object.entries(level.nodes)) {
      const inner = version === undefined ? own(graph.groups, group ?? '') : undefined;
      if (inner && group === name) return `${prefix}${user}/${id}`;
      if (inner && !levels.has(inner)) levels.set(inner, `${prefix}${user}/`);
    }
  }
  return path;
}
