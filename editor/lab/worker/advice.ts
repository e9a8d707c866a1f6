import { factRules } from '../../../nodes/fact-rules.ts';
import { library } from '../../../nodes/index.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import type { Trace } from '../../../src/eval/trace/trace.ts';
import { GROUP_INPUT, type Graph, type Level } from '../../../src/graph/schema.ts';
import { groupOf } from '../../../src/graph/signature.ts';
import { adviceOn, describeWires } from '../../../src/lab/advice/advice.ts';
import type { Advice } from '../../engine/state.ts';
import type { Session } from '../../engine/worker/session.ts';

/** Tells the page the advice on each graph that runs. */
export default class AdviceTool {
  private tell: ((advice: Advice) => void) | undefined;
  /** Weak, so that it keeps no closed document's meshes. */
  private readonly advised = new WeakSet<Trace>();

  constructor(private readonly session: Session) {
    session.onChange(async (simulation) => this.advise(simulation));
  }

  follow(tell: (advice: Advice) => void): Promise<void> {
    this.tell = tell;
    return this.session.use(async (simulation) => this.advise(simulation));
  }

  private advise({ trace, graph }: Simulation): void {
    if (!this.tell || this.advised.has(trace)) return;
    this.advised.add(trace);
    const facts = withGroupInputs(describeWires(trace, factRules), graph, trace);
    this.tell({ notes: adviceOn(trace, factRules), facts: Object.fromEntries(facts) });
  }
}

/** Inside a group, its inputs are wires too. */
function withGroupInputs(facts: Map<string, string>, graph: Graph, { wires }: Trace): Map<string, string> {
  const built = new Set([...wires.keys()].map((path) => path.slice(0, path.lastIndexOf('/') + 1)));
  const levels = new Map<string, Level>([['', graph]]);
  for (const [prefix, { nodes }] of levels) {
    for (const [id, node] of Object.entries(nodes)) {
      const inner = `${prefix}${id}/`;
      if (node.group === undefined || !built.has(inner)) continue;
      levels.set(inner, groupOf(node, graph, library));
      for (const [name, link] of Object.entries(node.inputs ?? {})) {
        const known = facts.get(prefix + link);
        if (known) facts.set(`${inner}${GROUP_INPUT}.${name}`, known);
      }
    }
  }
  return facts;
}
