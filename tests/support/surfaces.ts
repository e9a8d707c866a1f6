import { expect } from 'vitest';
import { exportPlanner } from '../../nodes/exports.ts';
import { parseRequests } from '../../src/export/plan.ts';

/** Gives a function that fetches what one request of `--export` holds in the present frame. */
export async function fetcher(simulation, request, meshing = undefined) {
  await simulation.observe('test', exportPlanner({ requests: parseRequests(request), meshing }));
  return async () => {
    const reading = await simulation.readObserved('test');
    return reading.value.outputs[0].outlet.fetch(reading, (value, given) => simulation.compute(value, given));
  };
}

export const fetchItem = async (...args) => (await fetcher(...args))();

export const rowsOf = (planes) => Array.from(planes[0], (_, row) => planes.map((plane) => plane[row]));
export const attributeOf = ({ attributes }, wanted) => rowsOf(attributes.find(({ name }) => name === wanted).planes);

/** Each edge is run along once in each direction, so it has two faces that agree on the outside. No two vertices coincide. */
export function expectClosed({ position, triangles, count }) {
  const edges = Array.from(triangles, (from, at) => [from, triangles[at % 3 === 2 ? at - 2 : at + 1]]);
  const keys = new Set(edges.map(([from, to]) => from * count + to));
  expect(edges.length).toBeGreaterThan(0);
  expect(keys.size).toBe(edges.length);
  expect(edges.filter(([from, to]) => from === to || !keys.has(to * count + from))).toEqual([]);
  expect(new Set(triangles).size).toBe(count);
  expect(new Set(rowsOf(position).map(String)).size).toBe(count);
}

/** It is positive if the triangles face outwards. */
export function volumeOf({ position, triangles }) {
  const points = rowsOf(position);
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[triangles[at + corner]]);
    for (let k = 0; k < 3; k++)
      volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
  }
  return volume;
}
