import { presets } from '../../../graphs/presets.ts';
import { library as shipped } from '../../../nodes/index.ts';
import { Simulation } from '../../../src/eval/simulation.ts';
import { editGraph } from '../../../src/graph/edits.ts';
import { graphFromJson } from '../../../src/graph/file.ts';
import type { Case } from './check.ts';

const files = import.meta.glob('../../../graphs/checks/**/*.json', { import: 'default', eager: true });

/** `set` and `edit` come on top of the case's own. `watch` names outputs to read that nothing in the graph uses. */
export type Start = (more?: Pick<Case, 'set' | 'edit'> & { watch?: readonly string[] }) => Promise<Simulation>;

function graphNamed(name: string) {
  const json = files[`../../../graphs/checks/${name}.json`];
  const graph = json ? graphFromJson(json, name) : presets.get(name);
  if (!graph) throw new Error(`"${name}" is neither a file in graphs/checks/ nor a preset.`);
  return graph;
}

/** Lets `work` start simulations of a graph, and destroys them afterwards. */
export async function withScenes<T>(
  device: GPUDevice,
  name: string,
  { set, edit, nodes = [], options }: Pick<Case, 'set' | 'edit' | 'nodes' | 'options'>,
  work: (start: Start) => Promise<T>,
): Promise<T> {
  const library = {
    ...shipped,
    nodes: new Map([...shipped.nodes, ...nodes.map((node) => [node.type, node] as const)]),
  };
  const started: Simulation[] = [];
  try {
    return await work(async (more = {}) => {
      const { graph } = editGraph(graphNamed(name), library, (editor) => {
        // A baseline that blows up is there to be measured.
        for (const [id, { type }] of Object.entries(editor.level.nodes))
          if (type === 'simulation') editor.set(`${id}.speedLimit`, 1e18);
        for (const [target, value] of Object.entries({ ...set, ...more.set })) editor.set(target, value);
        edit?.(editor);
        more.edit?.(editor);
      });
      const simulation = await Simulation.create(device, library, graph, { ...options, watch: more.watch });
      started.push(simulation);
      return simulation;
    });
  } finally {
    for (const simulation of started) simulation.destroy();
  }
}

export async function advanceTo(simulation: Simulation, frame: number): Promise<void> {
  while (simulation.frame < frame) await simulation.advance();
}

/** A probe as [time, value], from now to a frame. */
export async function follow(simulation: Simulation, probe: string, frame: number): Promise<[number, number][]> {
  const curve: [number, number][] = [];
  for (;;) {
    curve.push([simulation.time, (await simulation.probes())[probe]]);
    if (simulation.frame >= frame) return curve;
    await simulation.advance();
  }
}
