import { library } from '../../nodes/index.ts';
import type { Particles } from '../data/particles.ts';
import { Simulation } from '../eval/simulation.ts';
import type { Gpu } from '../gpu/device.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { filesNamed } from '../io/bundle.ts';
import { Replay } from '../lab/experiment/replay.ts';
import { stir } from '../lab/experiment/stir.ts';
import type { Runnable } from './experiment.ts';
import { loadGraph } from './load.ts';
import { type Identity, identityOf, sha256 } from './run/identity.ts';
import { isSmallGraph } from './small-graph.ts';

export interface Started {
  readonly gpu: Gpu;
  readonly simulation: Simulation;
  readonly identity: Identity;
  /** Present for an experiment. */
  readonly replay?: Replay;
}

/** Loads a graph and compiles it on the best adapter, whose name it prints. */
export async function startSimulation(
  name: string,
  settings?: readonly string[],
  load: (name: string, settings?: readonly string[]) => Promise<Runnable> = loadGraph,
): Promise<Started> {
  const loaded = await load(name, settings);
  const { graph, experiment } = loaded;
  const files = new Map<string, string>();
  const readFile = async (path: string): Promise<Uint8Array> => {
    const bytes = await loaded.readFile(path);
    files.set(path, sha256(bytes));
    return bytes;
  };
  readFile.list = loaded.readFile.list;
  const gpu = await openGpu({ timestamps: true, isWorkSmall: () => isSmallGraph(graph) });
  const simulation = await Simulation.create(gpu.device, library, graph, { readFile });
  console.error(`Adapter: ${gpu.name}`);
  const plugins = loaded.plugins.map((plugin) => plugin.sha256);
  if (!experiment) return { gpu, simulation, identity: identityOf(graph, files, plugins) };
  // The files of later edits count too. One that cannot be read is reported by the node that needs it.
  const later = new Set([...new Set(experiment.graphs)].flatMap((each) => filesNamed(each, library)));
  for (const path of later) if (!files.has(path)) await readFile(path).catch(() => {});
  const edits = `of hash ${sha256(JSON.stringify(experiment.edits)).slice(0, 16)}`;
  const replay = new Replay(experiment, simulation, {
    update: (edited) => simulation.update(edited),
    stir: (brushes) => stir(simulation, gpu.device, brushes),
  });
  return { gpu, simulation, replay, identity: { ...identityOf(graph, files, plugins), 'the list of edits': edits } };
}

export async function countParticles(simulation: Simulation): Promise<number> {
  let total = 0;
  for (const [path, wire] of simulation.state) {
    if (wire.kind !== 'Particles') continue;
    const reading = await simulation.read<Particles>(path);
    total += reading.single(reading.value.count)[0];
  }
  return total;
}
