import type { Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import { migrateNodes } from '../../graph/migrate.ts';
import type { Graph } from '../../graph/schema.ts';
import { addedSockets } from '../../graph/signature.ts';
import type { Library } from '../node.ts';
import { type Host, Pending } from '../record/host.ts';
import { Scope, type Tracer } from '../trace/scope.ts';
import { buildSimulation } from '../trace/simulation-zone.ts';
import { buildNode, newTracer } from '../trace/trace.ts';

/** Every wire that can be built, by path, even if nothing needs it or the graph as a whole does not compile. */
export async function surveyWires(saved: Graph, library: Library, host: Host): Promise<Map<string, Wire>> {
  const graph = migrateNodes(saved, library);
  host.files = graph.files;
  for (;;) {
    try {
      return survey(graph, library, host);
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.done;
    }
  }
}

function survey(graph: Graph, library: Library, host: Host): Map<string, Wire> {
  const failed = new Set<string>();
  const tracer: Tracer = {
    ...newTracer(graph, library, host),
    build(scope, id) {
      if (failed.has(scope.prefix + id)) throw new InputError('it failed before.');
      try {
        return buildNode(scope, id);
      } catch (thrown) {
        failed.add(scope.prefix + id);
        throw thrown;
      }
    },
  };
  // The graph is not validated, so a node may fail in any way.
  const attempt = (work: () => unknown): void => {
    try {
      work();
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      tracer.expanding.length = 0;
    }
  };
  const top = new Scope(tracer, graph);
  attempt(() => buildSimulation(top));
  for (const [id, { type, zone }] of Object.entries(graph.nodes)) {
    if (type !== 'simulation' && type !== 'simulation-end') continue;
    // Until the zone is whole, its first values stand for the state.
    attempt(() => {
      const names = addedSockets(graph.nodes[zone ?? id]);
      if (names.some((name) => tracer.wires.has(`${id}.${name}`))) return;
      top.provide(id, Object.fromEntries(names.map((name) => [name, top.wireOrConstant(zone ?? id, name)])));
    });
  }
  for (const id of Object.keys(graph.nodes)) attempt(() => top.outputs(id));
  for (const scope of [...tracer.scopes.values()]) {
    for (const [id, { type }] of Object.entries(scope.level.nodes)) {
      // A group that nothing here needs may be the step past the end of a recursion.
      if (type !== 'group' && type !== 'call') attempt(() => scope.outputs(id));
    }
  }
  return tracer.wires;
}
