import { leavesOf, type Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import { splitLink } from '../../graph/schema.ts';
import { signatureOf } from '../../graph/signature.ts';
import { loopsAround } from '../compile/schedule.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Build } from './builds.ts';
import type { Scope, Tracer } from './scope.ts';
import type { SimulationZone } from './simulation-zone.ts';

/** Records work on the side of a graph, such as a picture of one wire. It changes no result, and fails alone. */
export type Observer = (recorder: Recorder, wireAt: (path: string) => Wire, survey: Survey) => unknown;

/** The top level of a graph, for an observer that has to find its own wires. */
export interface Survey {
  readonly zone: SimulationZone;
  readonly builds: readonly Build[];
  /** What the Simulation zone carries, by path. */
  state(): Map<string, Wire>;
  /** Every wire built so far, inside groups too. */
  wires(): ReadonlyMap<string, Wire>;
  /** The node of a loop in whose passes a tree of values changes. It is read as in the first. */
  loopAround(values: unknown): string | undefined;
  /** The first output that is declared to be of a kind and can be built, or with `last`, the last. */
  find(kind: string, options?: { last: boolean }): [path: string, wire: Wire] | undefined;
}

export type Observation = { readonly value: unknown } | { readonly error: InputError };

export function observe(tracer: Tracer, zone: SimulationZone, observer: Observer): Observation {
  try {
    return { value: observer(tracer.recorder, (path) => wireAt(tracer, path), survey(tracer, zone)) };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}

function survey(tracer: Tracer, zone: SimulationZone): Survey {
  const top = tracer.scopes.get('') as Scope;
  const ids = Object.keys(top.level.nodes);
  return {
    zone,
    builds: tracer.builds,
    state() {
      const end = ids.find((id) => top.level.nodes[id].type === 'simulation-end');
      return new Map([...tracer.wires].filter(([path]) => splitLink(path)[0] === end));
    },
    wires: () => tracer.wires,
    loopAround(values) {
      const { ops, clock } = tracer.recorder;
      const carried = ops.flatMap((op) => (op.kind === 'loop' ? [op.carries.map(({ current }) => current)] : []));
      const state = new Set(carried.find((currents) => currents.includes(clock.time)));
      const loops = loopsAround(ops, [...leavesOf(values).values()], (data) => state.has(data));
      return loops.find(({ pass }) => pass)?.node;
    },
    find(kind, options) {
      const paths = ids.flatMap((id) =>
        Object.entries(signatureOf(id, top).outputs).flatMap(([name, { kinds }]) =>
          kinds.includes(kind) ? [`${id}.${name}`] : [],
        ),
      );
      for (const path of options?.last ? paths.toReversed() : paths) {
        try {
          const wire = wireAt(tracer, path);
          if (wire.kind === kind) return [path, wire];
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      return undefined;
    },
  };
}

/** The wire at "group/node.socket", which is built now if nothing in the graph needed it. */
function wireAt(tracer: Tracer, path: string): Wire {
  const prefix = path.slice(0, path.lastIndexOf('/') + 1);
  const link = path.slice(prefix.length);
  if (prefix && !tracer.scopes.has(prefix)) {
    const group = prefix.slice(0, -1);
    const outer = group.slice(0, group.lastIndexOf('/') + 1);
    const id = group.slice(outer.length);
    const around = tracer.scopes.get(outer);
    if (around && Object.hasOwn(around.level.nodes, id)) around.outputs(id);
  }
  const wire = tracer.wires.get(path) ?? built(tracer, prefix, link);
  if (!wire)
    throw new InputError(`"${path}" carries nothing: its node is gone, bypassed, or in a group that does not run.`);
  return wire;
}

function built(tracer: Tracer, prefix: string, link: string): Wire | undefined {
  const scope = tracer.scopes.get(prefix);
  const [id] = splitLink(link);
  const exists = scope && (Object.hasOwn(scope.level.nodes, id) || (id === 'in' && prefix));
  return exists ? scope.wire(link) : undefined;
}
