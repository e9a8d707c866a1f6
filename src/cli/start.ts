import { library } from '../../nodes/index.ts';
import type { Particles } from '../data/particles.ts';
import { Simulation } from '../eval/simulation.ts';
import type { Gpu } from '../gpu/device.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { loadGraph } from './load.ts';
import { type Identity, identityOf, sha256 } from './run/identity.ts';

export interface Started {
  readonly gpu: Gpu;
  readonly simulation: Simulation;
  readonly identity: Identity;
}

/** Loads a graph and compiles it on the best adapter, whose name it prints. */
export async function startSimulation(name: string, settings?: readonly string[]): Promise<Started> {
  const loaded = await loadGraph(name, settings);
  const { graph } = loaded;
  const files = new Map<string, string>();
  const readFile = async (path: string): Promise<Uint8Array> => {
    const bytes = await loaded.readFile(path);
    files.set(path, sha256(bytes));
    return bytes;
  };
  readFile.list = loaded.readFile.list;
  const gpu = await openGpu();
  const simulation = await Simulation.create(gpu.device, library, graph, { readFile });
  console.error(`Adapter: ${gpu.name}`);
  const plugins = loaded.plugins.map((plugin) => plugin.sha256);
  return { gpu, simulation, identity: identityOf(graph, files, plugins) };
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
