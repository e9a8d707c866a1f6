import { library } from '../../nodes/index.ts';
import type { Particles } from '../data/particles.ts';
import { Simulation } from '../eval/simulation.ts';
import type { Gpu } from '../gpu/device.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { loadGraph } from './load.ts';

/** Loads a graph and compiles it on the best adapter, whose name it prints. */
export async function startSimulation(
  name: string,
  settings?: readonly string[],
): Promise<{ gpu: Gpu; simulation: Simulation }> {
  const { graph, readFile } = await loadGraph(name, settings);
  const gpu = await openGpu();
  const simulation = await Simulation.create(gpu.device, library, graph, { readFile });
  console.error(`Adapter: ${gpu.name}`);
  return { gpu, simulation };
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
