import { numbersOf } from '../../support/running.ts';
import { largest } from '../harness/check.ts';
import { axesOf } from '../harness/read.ts';

/** A block of 20 x 20 particles, or 10 x 10 x 10, far from the walls and with no gravity. */
export const ADRIFT = { gravity: [0, 0, 0], tank: [0.4, 0.4, 0.2], block: [0.2, 0.2, 0.1], corner: [0.1, 0.1, 0.04] };
export const ADRIFT_3D = { dim: 3, block: [0.1, 0.1, 0.1] };

/** The live particles in order of id, with every attribute. */
export async function readAll(simulation, path = 'end.particles') {
  const reading = await simulation.read(path);
  const { attributes, rows, dim } = reading.value;
  const numbers = await numbersOf(reading);
  const entryOf = (name, row) => {
    const planes = numbers[`attributes.${name}`];
    return planes.length > rows.capacity ? axesOf(dim).map((axis) => planes[axis * rows.capacity + row]) : planes[row];
  };
  return Array.from({ length: numbers.count[0] }, (_, row) =>
    Object.fromEntries(Object.keys(attributes).map((name) => [name, entryOf(name, row)])),
  ).sort((a, b) => a.id - b.id);
}

export const topSpeed = (particles) => largest(particles.map(({ velocity }) => Math.hypot(...velocity)));
