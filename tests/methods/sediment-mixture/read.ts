import { sum } from '../harness/check.ts';
import { readNodes } from '../harness/read.ts';

export const momentumOf = (particles, axis) => sum(particles.map(({ mass, velocity }) => mass * velocity[axis]));

/** A number attribute of the live particles, in order of id. */
export async function readNumbers(simulation, path, name) {
  const reading = await simulation.read(path);
  const { attributes, count } = reading.value;
  const [length] = reading.single(count);
  const [[id], [values]] = await Promise.all(['id', name].map((key) => reading.download(attributes[key], length)));
  return Array.from({ length }, (_, p) => p)
    .sort((p, q) => id[p] - id[q])
    .map((p) => values[p]);
}

/** A field's components on each stored node, as plain numbers. */
export const readPlanes = async (simulation, path) =>
  (await readNodes(simulation, path)).nodes.map((plane) => plane.map(({ value }) => value));
