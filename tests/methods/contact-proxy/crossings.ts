// Counts what passes through a surface, in doubles, and with none of the solver's code.
import { numbersOf } from '../../support/running.ts';
import { sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { readVertices } from '../mpm-lagrangian-forces/meshes.ts';

const SAMPLES = 8;

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const dot = (a, b) => a.reduce((total, value, axis) => total + value * b[axis], 0);
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const between = (from, to, t) => from.map((value, axis) => value + t * (to[axis] - value));

/** The point's signed height over the face, unscaled, and whether its foot lies on the face. */
function standing(point, [a, b, c]) {
  const [arm, edge] = [minus(point, a), minus(b, a)];
  if (point.length === 2) {
    const along = dot(arm, edge);
    return { height: edge[0] * arm[1] - edge[1] * arm[0], isOver: along >= 0 && along <= dot(edge, edge) };
  }
  const normal = cross(edge, minus(c, a));
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ].map(([from, to]) => dot(cross(minus(to, from), minus(point, from)), normal));
  return { height: dot(arm, normal), isOver: sides.every((side) => side >= 0) };
}

/** How often a point passes down through a face, less how often up, as all go in straight lines. Each is [start, end]. */
function passages(path, corners) {
  const at = (t) =>
    standing(
      between(...path, t),
      corners.map((corner) => between(...corner, t)),
    );
  let net = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    let [low, high] = [sample / SAMPLES, (sample + 1) / SAMPLES];
    const side = at(low).height > 0;
    if (side === at(high).height > 0) continue;
    for (let halving = 0; halving < 40; halving++) {
      const middle = (low + high) / 2;
      if (at(middle).height > 0 === side) low = middle;
      else high = middle;
    }
    if (at(low).isOver) net += side ? 1 : -1;
  }
  return net;
}

const boxOf = (points) =>
  [Math.min, Math.max].map((end) => points[0].map((_, axis) => end(...points.map((point) => point[axis]))));
const overlap = ([low, high], [otherLow, otherHigh]) =>
  low.every((value, axis) => value <= otherHigh[axis] && high[axis] >= otherLow[axis]);

export async function readFaces(simulation) {
  const reading = await simulation.read('end.elastic');
  const planes = (await numbersOf(reading))['surface.corners'];
  const count = planes.length / 3;
  return Array.from({ length: count }, (_, face) =>
    [0, 1, 2].slice(0, reading.value.dim).map((k) => planes[k * count + face]),
  );
}

export async function readPlaces(simulation) {
  const places = (points) => points.map(({ position }) => position);
  return { particles: places(await readParticles(simulation)), vertices: places(await readVertices(simulation)) };
}

/**
 * The particles that changed sides between two readings. Newton's path is bent, so a straight one may dip through a
 * turning face and come back, which is no change of sides.
 */
export function countCrossings(faces, before, after) {
  const swept = faces.map((face) => face.map((vertex) => [before.vertices[vertex], after.vertices[vertex]]));
  const boxes = swept.map((corners) => boxOf(corners.flat()));
  return before.particles.filter((start, at) => {
    const path = [start, after.particles[at]];
    const box = boxOf(path);
    return sum(swept.map((corners, face) => (overlap(box, boxes[face]) ? passages(path, corners) : 0))) !== 0;
  }).length;
}

/** The edges that pass through a face which they are no part of. */
export function countPiercings(faces, vertices) {
  const edges = faces.flatMap((face) => face.map((vertex, k) => [vertex, face[(k + 1) % face.length]]));
  const boxes = edges.map((edge) => boxOf(edge.map((vertex) => vertices[vertex])));
  return faces.reduce((count, face) => {
    const corners = face.map((vertex) => [vertices[vertex], vertices[vertex]]);
    const box = boxOf(corners.flat());
    const pierces = (edge, at) =>
      overlap(box, boxes[at]) &&
      !edge.some((vertex) => face.includes(vertex)) &&
      passages(
        edge.map((vertex) => vertices[vertex]),
        corners,
      );
    return count + edges.filter(pierces).length;
  }, 0);
}

/** Runs to `frames`, each of which must be one step, and hands `look` the places before and after each. */
export async function eachStep(simulation, frames, look) {
  let before = await readPlaces(simulation);
  while (simulation.frame < frames) {
    await simulation.advance();
    const after = await readPlaces(simulation);
    if (look(before, after) === false) break;
    before = after;
  }
  if (simulation.steps !== simulation.frame) throw new Error('A frame took more than one step.');
}

/** The contact phase takes Newton's whole step, as far as the line search lets it. */
export function withoutSafeStep(editor) {
  editor.inside('sph').inside('proxy').inside('contact').link('sweep.direction', 'search.direction');
}
