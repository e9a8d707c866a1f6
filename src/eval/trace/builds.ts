import type { Wire } from '../../data/wire.ts';
import type { NodeDefinition, Wires } from '../node.ts';

/**
 * One use of a node, with the wires that it took and gave. Groups, bypassed nodes and Switches that choose when the graph
 * compiles only pass wires on, and have none. A zone's body is built again when it adds to its state, so a list of builds
 * holds some that nothing uses: follow the wires back from a result.
 */
export interface Build {
  /** Of a zone, the path of its end. */
  readonly path: string;
  /** Absent from zones and Switches. */
  readonly definition?: NodeDefinition;
  /** A zone's first state, or a Switch's cases. Parameters are left out. */
  readonly inputs: Wires;
  /** Of a zone, its state after the last pass. */
  readonly outputs: Wires;
  /** A zone's state before and after one pass. */
  readonly pass?: { readonly before: Wires; readonly after: Wires };
}

/** Without the sockets that carry nothing. */
export const wiresIn = (wires: Wires): [string, Wire][] =>
  Object.entries(wires).filter((entry): entry is [string, Wire] => entry[1] !== undefined);
