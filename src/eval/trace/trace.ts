import type { Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { migrateNodes } from '../../graph/migrate.ts';
import { type Graph, own } from '../../graph/schema.ts';
import { isConstruct, signatureOf } from '../../graph/signature.ts';
import { validateGraph } from '../../graph/validate.ts';
import type { Library, NodeDefinition, Wires } from '../node.ts';
import { type Host, Pending } from '../record/host.ts';
import { Recorder } from '../record/recorder.ts';
import type { Build } from './builds.ts';
import { isBypassed, passThrough } from './bypass.ts';
import { buildCall, buildFunction, buildPublishers } from './groups.ts';
import { type Observation, type Observer, observe } from './observers.ts';
import { Scope, type Tracer } from './scope.ts';
import { buildSimulation, type SimulationZone } from './simulation-zone.ts';
import { buildRepeat, buildSwitch } from './zones.ts';

/** A graph with its groups expanded, its types checked and its work recorded. */
export interface Trace {
  readonly recorder: Recorder;
  readonly simulation: SimulationZone;
  readonly wires: ReadonlyMap<string, Wire>;
  readonly builds: readonly Build[];
  readonly observed: ReadonlyMap<string, Observation>;
}

/** `watched` names top-level outputs to build even if nothing reads them. */
export async function traceGraph(
  saved: Graph,
  library: Library,
  host: Host,
  watched: readonly string[] = [],
  observers: ReadonlyMap<string, Observer> = new Map(),
): Promise<Trace> {
  const graph = migrateNodes(saved, library);
  validateGraph(graph, library);
  host.files = graph.files;
  for (;;) {
    try {
      const tracer = newTracer(graph, library, host);
      const scope = new Scope(tracer, graph);
      for (const name of Object.keys(graph.params ?? {})) scope.names.lookUp(name);
      const simulation = buildSimulation(scope);
      buildPublishers(scope);
      for (const link of watched) if (own(graph.nodes, link.split('.')[0])) scope.wire(link);
      const observed = new Map([...observers].map(([name, observer]) => [name, observe(tracer, simulation, observer)]));
      return { recorder: tracer.recorder, simulation, wires: tracer.wires, builds: tracer.builds, observed };
    } catch (thrown) {
      if (thrown instanceof RangeError && /call stack/.test(thrown.message))
        throw new InputError('The graph has too long a chain of nodes. Put the steps that recur in a Repeat zone.');
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.done;
    }
  }
}

export function newTracer(graph: Graph, library: Library, host: Host): Tracer {
  return {
    graph,
    library,
    recorder: new Recorder(host),
    wires: new Map(),
    scopes: new Map(),
    expanding: [],
    builds: [],
    begun: 0,
    build: buildNode,
  };
}

export function buildNode(scope: Scope, id: string): Wires {
  if (++scope.tracer.begun > LIMITS.builtNodes) {
    const fault = `the graph comes to more than ${LIMITS.builtNodes} nodes with its groups and zones opened`;
    throw new InputError(`${fault}. Put the steps that recur in one Repeat zone.`, scope.tracer.expanding[0] ?? id);
  }
  const { type } = scope.level.nodes[id];
  if (isBypassed(scope, id)) return passThrough(scope, id);
  if (!isConstruct(type)) return buildStep(scope, id, scope.catalog.nodes.get(type) as NodeDefinition);
  switch (type) {
    case 'group':
      return buildFunction(scope, id).call({});
    case 'function':
      return { function: buildFunction(scope, id) };
    case 'call':
      return buildCall(scope, id);
    case 'switch':
      return buildSwitch(scope, id);
    case 'repeat-end':
      return buildRepeat(scope, id);
    case 'repeat':
      throw new InputError(
        "a wire from inside this zone is read outside it. Carry the value, and read it from the zone's end.",
      );
    default:
      throw new InputError('a Simulation zone belongs at the top level of a graph. Move it out of the group.');
  }
}

function buildStep(scope: Scope, id: string, definition: NodeDefinition): Wires {
  const { inputs, params } = signatureOf(id, scope);
  const wires = scope.inputs(id, inputs);
  const values: Record<string, unknown> = { ...wires };
  for (const [name, { effect }] of Object.entries(params)) {
    values[name] = effect === 'live' ? scope.liveParam(id, name) : scope.fixedParam(id, name);
  }
  const outputs: Wires = definition.build(scope.tracer.recorder, values as never);
  scope.tracer.builds.push({ path: scope.prefix + id, definition, inputs: wires, outputs });
  return outputs;
}
