import type { Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import { splitLink } from '../../graph/schema.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Tracer } from './scope.ts';

/** Records work on the side of a graph, such as a picture of one wire. It changes no result, and fails alone. */
export type Observer = (recorder: Recorder, wireAt: (path: string) => Wire) => unknown;

export type Observation = { readonly value: unknown } | { readonly error: InputError };

export function observe(tracer: Tracer, observer: Observer): Observation {
  try {
    return { value: observer(tracer.recorder, (path) => wireAt(tracer, path)) };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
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
  if (!wire) throw new InputError(`"${path}" carries nothing: its node is bypassed, or in a group that does not run.`);
  return wire;
}

function built(tracer: Tracer, prefix: string, link: string): Wire | undefined {
  const scope = tracer.scopes.get(prefix);
  const [id] = splitLink(link);
  const exists = scope && (Object.hasOwn(scope.level.nodes, id) || (id === 'in' && prefix));
  return exists ? scope.wire(link) : undefined;
}
