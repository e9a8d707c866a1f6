import type { Data } from '../../../src/data/data.ts';
import type { Unknowns } from '../../../src/data/operators.ts';
import type { RigidBodies, SolidMesh } from '../../../src/data/solids.ts';
import type { Reading } from '../../../src/eval/run/reading.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';

export type Rows = number[][];

export const minus = (a: number[], b: number[]) => a.map((value, axis) => value - b[axis]);
export const dot = (a: number[], b: number[]) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const cross = (a: number[], b: number[]) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

async function rowsOf(reading: Reading<unknown>, data: Data): Promise<Rows> {
  const planes = await reading.download(data);
  return Array.from(planes[0], (_, row) => planes.map((plane) => plane[row]));
}

export async function readMesh(simulation: Simulation, path = 'end.elastic') {
  const reading = await simulation.read<SolidMesh>(path);
  const { dim, vertices, elements, surface } = reading.value;
  const [rest, displacement, velocity, support, cells, faces] = await Promise.all(
    [vertices.rest, vertices.displacement, vertices.velocity, vertices.support, elements.corners, surface.corners].map(
      (data) => rowsOf(reading, data),
    ),
  );
  return {
    dim,
    rest,
    displacement,
    velocity,
    support,
    position: rest.map((point, vertex) => point.map((value, axis) => value + displacement[vertex][axis])),
    cells: cells.map((corners) => corners.slice(0, dim + 1)),
    faces: faces.map((corners) => corners.slice(0, dim)),
  };
}

export async function readBodies(simulation: Simulation, path = 'end.rigid') {
  const reading = await simulation.read<RigidBodies>(path);
  const columns = Object.entries(reading.value.bodies).map(async ([name, data]) => [name, await rowsOf(reading, data)]);
  return Object.fromEntries(await Promise.all(columns)) as Record<keyof RigidBodies['bodies'], Rows>;
}

export async function readVertexBlock(simulation: Simulation, path: string): Promise<Rows> {
  const reading = await simulation.read<Unknowns>(path);
  return rowsOf(reading, reading.value.blocks.vertices);
}

/** Signed, of a triangle or a tetrahedron. */
export function volumeOf(points: Rows, [first, ...others]: number[]): number {
  const [a, b, c] = others.map((corner) => minus(points[corner], points[first]));
  return c ? dot(a, cross(b, c)) / 6 : (a[0] * b[1] - a[1] * b[0]) / 2;
}

/** A vector turned by a quaternion. */
export function rotate([x, y, z, w]: number[], v: number[]): number[] {
  const [once, twice] = [cross([x, y, z], v), cross([x, y, z], cross([x, y, z], v))];
  return v.map((value, axis) => value + 2 * (w * once[axis] + twice[axis]));
}
