// One Newton step for a level pool with an upright elastic rectangle in it, from the indefinite system in doubles.
// It finds its own geometry. Lengths are in cells, masses in those of a cell, and multipliers are impulses.
import { denseSolve } from '../../nodes/systems.ts';
import { dot, minus, type Rows } from '../fem-and-rigid-solids/solids.ts';
import { sum } from '../harness/check.ts';
import { elasticity } from './stiffness.ts';

const [CELLS, LEVEL, DT, VISCOSITY, DENSITY] = [16, 0.7, 0.01, 10, 1000];
const SOLID = { density: 200, youngs: 1e4, poisson: 0.45 };
const CELL_MASS = DENSITY / CELLS ** 2;
const STIFFNESS = (VISCOSITY * DT) / CELL_MASS;

type Mesh = Record<'rest' | 'position' | 'cells' | 'faces', Rows>;
/** Coefficients by the name of a velocity. */
type Row = (readonly [string, number])[];

const moved = (point: number[], axis: number, by: number) => point.with(axis, point[axis] + by);
const scaled = (row: Row, by: number): Row => row.map(([name, value]) => [name, by * value]);
const overlap = (low: number, high: number, middle: number) => [
  Math.max(low, middle - 0.5),
  Math.min(high, middle + 0.5),
];
export const faceName = (axis: number, [x, y]: number[]) => `face ${axis} ${x} ${y}`;

function geometryOf({ position, faces }: Mesh) {
  const points = position.map((point) => point.map((value) => value * CELLS));
  const [low, high] = [Math.min, Math.max].map((most) => [0, 1].map((a) => most(...points.map((point) => point[a]))));
  /** Of the side that is normal to an axis, with its middle at a point. */
  const open = (axis: number, at: number[]) => {
    const [from, to] = overlap(low[1 - axis], high[1 - axis], at[1 - axis]);
    if (at[axis] <= 0 || at[axis] >= CELLS) return 0;
    return at[axis] > low[axis] && at[axis] < high[axis] ? 1 - Math.max(to - from, 0) : 1;
  };
  const mass = (axis: number, at: number[]) => {
    const depth = LEVEL * CELLS - at[1];
    return open(axis, at) * (axis ? Math.max(Math.min(depth + 0.5, 1), 0) : Number(depth > 0));
  };
  const piecesIn = (middle: number[]) =>
    faces.flatMap(([a, b]) => {
      const edge = minus(points[b], points[a]);
      const axis = Number(Math.abs(edge[1]) > Math.abs(edge[0]));
      const ends = [points[a][axis], points[b][axis]];
      const [from, to] = overlap(Math.min(...ends), Math.max(...ends), middle[axis]);
      if (to <= from || Math.abs(points[a][1 - axis] - middle[1 - axis]) > 0.5) return [];
      const share = ((from + to) / 2 - ends[0]) / edge[axis];
      const area = [-edge[1], edge[0]].map((value) => (value * (to - from)) / Math.abs(edge[axis]));
      return [
        {
          area,
          length: to - from,
          shares: [
            [a, 1 - share],
            [b, share],
          ],
        },
      ];
    });

  /** The derivative of component `of` along `by`, summed over the fluid in the cell about a point. */
  const slope = (middle: number[], of: number, by: number): Row => {
    const sides = [-1, 1].map((sign): Row[0] => {
      const at = moved(middle, by, sign / 2);
      return [faceName(of, at), sign * Math.min(open(by, at), 2 * open(of, at))];
    });
    const pieces = piecesIn(middle);
    const lack = -sum(sides.map(([, share]) => share)) - sum(pieces.map(({ area }) => area[by]));
    const whole = sum(pieces.map(({ length }) => length));
    const surface = pieces.flatMap(({ area, length, shares }) =>
      shares.map(([vertex, share]): Row[0] => [
        `vertex ${2 * vertex + of}`,
        share * (area[by] + (lack * length) / whole),
      ]),
    );
    return [...sides, ...surface].filter(([, value]) => value);
  };
  const volume = (middle: number[]) => {
    const pairs = [0, 1].map((axis) => [-0.5, 0.5].map((by) => open(axis, moved(middle, axis, by))));
    const step = ([a, b]: number[]) => Math.abs(a - b);
    const [steep, other] = pairs.toSorted((a, b) => step(b) - step(a));
    return Math.max(Math.min(...steep) + (step(steep) * sum(other)) / 2, 0.05);
  };
  return { mass, slope, volume };
}

/** The velocities of faces and vertices, by name. `faces` has the fluid's before the step. */
export function solveIndefinite(mesh: Mesh, faces: { axis: number; at: number[]; value: number }[]) {
  const { mass, slope, volume } = geometryOf(mesh);
  const { gradient, stiffness, shares } = elasticity(mesh, SOLID.youngs, SOLID.poisson);
  const solid = gradient.map((pull, at) => {
    const weight = (SOLID.density * shares[at >> 1]) / CELL_MASS;
    return { name: `vertex ${at}`, weight, rhs: -DT * (pull / CELL_MASS + (at % 2) * 9.81 * weight) };
  });
  const fluid = faces
    .map(({ axis, at, value }) => ({ name: faceName(axis, at), weight: mass(axis, at), rhs: mass(axis, at) * value }))
    .filter(({ weight }) => weight > 0);
  const primal = [...solid, ...fluid];
  const place = new Map(primal.map(({ name }, index) => [name, index]));

  const constraints: { row: Row; compliance: number }[] = [];
  const constrain = (row: Row, compliance: number) => {
    const isWet = row.some(([name]) => name.startsWith('face')) && row.every(([name]) => place.has(name));
    if (isWet) constraints.push({ row, compliance });
  };
  for (let site = 0; site < CELLS ** 2; site++) {
    const node = [site % CELLS, Math.floor(site / CELLS)];
    const cell = node.map((value) => value + 0.5);
    const [xx, yy] = [0, 1].map((axis) => slope(cell, axis, axis));
    constrain([...xx, ...yy], 0);
    constrain([...xx, ...scaled(yy, -1)], volume(cell) / STIFFNESS);
    if (!node.includes(0)) constrain([...slope(node, 0, 1), ...slope(node, 1, 0)], volume(node) / STIFFNESS);
  }

  const rhs = [...primal.map((entry) => entry.rhs), ...constraints.map(() => 0)];
  const multiply = (x: number[]) => {
    const result = primal.map(({ weight }, at) => weight * x[at] + (DT ** 2 / CELL_MASS) * dot(stiffness[at] ?? [], x));
    for (const { row, compliance } of constraints) {
      const multiplier = x[result.length];
      result.push(sum(row.map(([name, value]) => value * x[place.get(name) as number])) - compliance * multiplier);
      for (const [name, value] of row) result[place.get(name) as number] += value * multiplier;
    }
    return result;
  };
  const solution: number[] = denseSolve(multiply, rhs);
  return new Map(primal.map(({ name }, index) => [name, solution[index]]));
}
