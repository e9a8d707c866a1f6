import { numbersOf } from '../../support/running.ts';
import { axesOf } from '../harness/read.ts';

/** The vertices of the carried mesh, in their order. */
export async function readVertices(simulation, path = 'end.elastic') {
  const reading = await simulation.read(path);
  const numbers = await numbersOf(reading);
  const bodies = numbers['vertices.body'];
  const vector = (name, at) =>
    axesOf(reading.value.dim).map((axis) => numbers[`vertices.${name}`][axis * bodies.length + at]);
  return bodies.map((body, at) => ({
    body,
    mass: numbers['vertices.mass'][at],
    rest: vector('rest', at),
    position: vector('rest', at).map((rest, axis) => rest + vector('displacement', at)[axis]),
    velocity: vector('velocity', at),
  }));
}

export const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

export function extent(points, axis) {
  const along = points.map(({ position }) => position[axis]);
  return Math.max(...along) - Math.min(...along);
}

/** The vertices feel only the stress of their own F, as ordinary particles do. */
export const AS_ORDINARY = {
  set: { ordinary: true },
  edit: (editor) => editor.inside('step').disconnect('mpm.energy'),
};
