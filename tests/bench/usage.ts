import { sum } from '../methods/harness/check.ts';

/** Runs some frames, and gives a row for each name that takes 1% of a step or more. `nameOf` may give several nodes one name. */
export async function timeByNode(simulation, frames, nameOf) {
  const before = simulation.steps;
  simulation.profile = new Map();
  for (let frame = 0; frame < frames; frame++) await simulation.advance();
  const times = new Map();
  for (const { node, seconds } of simulation.profile.values())
    times.set(nameOf(node), (times.get(nameOf(node)) ?? 0) + seconds / (simulation.steps - before));
  const total = sum([...times.values()]);
  const large = [...times].filter(([, time]) => time >= 0.01 * total).sort((a, b) => b[1] - a[1]);
  const rest = ['all others', total - sum(large.map(([, time]) => time))];
  return [...large, rest].map(([node, time]) => ({ node, ms: 1e3 * time, '%': (100 * time) / total }));
}

/** All that a simulation holds, beside the number of particles on some wires. */
export async function memoryOf(simulation, paths) {
  let particles = 0;
  for (const path of paths) {
    const reading = await simulation.read(path);
    particles += reading.single(reading.value.count)[0];
  }
  return { particles, MiB: simulation.gpuBytes / 2 ** 20, 'bytes a particle': simulation.gpuBytes / particles };
}
