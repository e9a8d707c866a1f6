import { type Check, largest, sum, within } from '../harness/check.ts';
import { dot, minus, type Rows, readMesh, volumeOf } from './solids.ts';

const DISTANCE = 'Farthest surface vertex from the shape';
const SPACING = 0.04;

const ball = (point: number[]) => Math.hypot(...point.map((value) => value - 0.5)) - 0.3;
const torus = ([x, y, z]: number[]) => Math.hypot(Math.hypot(x - 0.5, z - 0.5) - 0.3, y - 0.5) - 0.12;

const sidesOf = (cell: number[]) => cell.map((_, left) => cell.filter((_, corner) => corner !== left));

function tally(lists: Rows): [number[], number][] {
  const counts = new Map<string, number>();
  for (const list of lists) {
    const key = [...list].sort((a, b) => a - b).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].map(([key, count]) => [key.split(',').map(Number), count]);
}

/** For each pair of corners, the angle between them as seen along what the other corners span. */
function anglesOf(points: Rows, cell: number[]): number[] {
  return cell.flatMap((a, i) =>
    cell.slice(i + 1).map((b) => {
      const [pivot, end] = cell.filter((corner) => corner !== a && corner !== b).map((corner) => points[corner]);
      const axis = end && minus(end, pivot);
      const [u, v] = [a, b].map((corner) => {
        const arm = minus(points[corner], pivot);
        return axis ? arm.map((value, k) => value - (axis[k] * dot(arm, axis)) / dot(axis, axis)) : arm;
      });
      return (Math.acos(dot(u, v) / Math.hypot(...u) / Math.hypot(...v)) * 180) / Math.PI;
    }),
  );
}

export default {
  title: 'Meshing',
  about: `A disc and a ball of radius 0.3, and a torus of radii 0.3 and 0.12, are filled at a spacing of 0.04. The volume must be within 3%, and the surface closed, of the right topology and within 0.002 of the shape.
Every angle, in 3D dihedral, must be over 8°. The baseline keeps the whole cubes of a Mesh Box whose centres lie in the ball.`,
  graph: 'filled-shape',
  cases: [
    { name: 'Disc', set: { dim: 2 } },
    { name: 'Ball' },
    { name: 'Torus', set: { shape: 'torus' } },
    { name: 'Voxels', set: { shape: 'cubes' }, mustFail: [DISTANCE] },
  ],
  async measure(start, { shape }) {
    const mesh = await readMesh(await start({ watch: ['mesh.value'] }), 'mesh.value');
    const { dim, rest } = mesh;
    const distance = shape === 'torus' ? torus : ball;
    const cubeCentre = (cell: number[]) =>
      [0, 1, 2].map((axis) => Math.min(...cell.map((corner) => rest[corner][axis])) + SPACING / 2);
    const cells = shape === 'cubes' ? mesh.cells.filter((cell) => ball(cubeCentre(cell)) < 0) : mesh.cells;
    const faces =
      shape === 'cubes'
        ? tally(cells.flatMap(sidesOf)).flatMap(([face, count]) => (count === 1 ? [face] : []))
        : mesh.faces;
    const [rims, corners] = [tally(faces.flatMap(sidesOf)), [...new Set(faces.flat())]];
    const volumes = cells.map((cell) => volumeOf(rest, cell));
    const exact = dim === 2 ? 0.2827 : shape === 'torus' ? 0.0853 : 0.1131;
    const euler = dim === 2 ? corners.length - faces.length : corners.length - rims.length + faces.length;
    return {
      figures: {
        'Volume, over the exact one': within(sum(volumes) / exact, 1, 0.03),
        'Elements that are not positive': { value: volumes.filter((volume) => !(volume > 0)).length, max: 0 },
        'Surface edges without exactly two faces': { value: rims.filter(([, count]) => count !== 2).length, max: 0 },
        'Euler number, less the exact one': within(euler - (dim === 3 && shape !== 'torus' ? 2 : 0), 0, 0),
        [DISTANCE]: { value: largest(corners.map((corner) => distance(rest[corner]))), max: 0.002, unit: 'm' },
        'Smallest angle': {
          value: cells.reduce((least, cell) => Math.min(least, ...anglesOf(rest, cell)), 180),
          min: 8,
          unit: '°',
        },
      },
    };
  },
} satisfies Check;
