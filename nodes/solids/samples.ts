// Finds where a shape is, and brings its distance to the CPU.
import { Code, floats } from '../../src/data/code.ts';
import { type Dim, lattice } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { type Mesh, MeshWire, type Shape, ShapeWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import { fetched } from '../../src/eval/record/fetch.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bakedMesh, sampledShape } from '../mesh/baked.ts';
import { addScaled, axesOf, eachSite, minus, type Point } from './geometry.ts';
import type { Box } from './stuffing.ts';

const SEARCH_SAMPLES = 48;
const MOST_SAMPLES = 4e6;
/** Keeps the faces of boxes with round measures off the samples. */
const ASKEW = 0.2371;

export const fillingInputs = {
  shape: socket([ShapeWire, MeshWire], 'What to fill, as it is at time zero.'),
  domain: socket(DomainWire, 'Gives the dimension. What lies outside it is cut off.'),
};

/** A shape's distance at origin + site * step. */
export interface Grid {
  readonly key: string;
  readonly origin: Point;
  readonly step: number;
  readonly shape: readonly number[];
  readonly values: ArrayLike<number>;
}

export interface Sampled {
  readonly code: Code;
  readonly box: Box;
  readonly spacing: number;
  /** At half the spacing. */
  readonly grid: Grid;
}

function enclosedBy(recorder: Recorder, mesh: Mesh, domain: Domain): Shape {
  const baked = bakedMesh(recorder, mesh, domain);
  const { values, hasSheets } = baked.grid;
  const remedy = 'Close its holes, or give it a thickness by wiring it through Mesh Shape.';
  if (!values.some((value) => value < 0))
    throw new InputError(`the mesh cannot be filled, since it encloses nothing. ${remedy}`);
  if (hasSheets) recorder.warn(`part of the mesh encloses nothing, and is left out. ${remedy}`);
  return sampledShape(recorder, baked, domain, 0);
}

function sampleOver(recorder: Recorder, code: Code, dim: Dim, { low, high }: Box, step: number): Grid | undefined {
  const shape = axesOf(3).map((axis) => (axis < dim ? 2 * Math.ceil((high[axis] - low[axis]) / step / 2) + 9 : 1));
  if (shape[0] * shape[1] * shape[2] > MOST_SAMPLES)
    throw new InputError(`a spacing of ${(2 * step).toPrecision(3)} m is too fine for a shape of this size. Raise it.`);
  const origin = shape.map((count, axis) =>
    axis < dim ? (low[axis] + high[axis] - (count - 1 + ASKEW) * step) / 2 : 0,
  );
  const { distance } = recorder.kernel({
    module: 'shapes/query',
    entry: 'sample',
    over: lattice(dim, shape),
    args: { shape: code, origin: floats(...origin.slice(0, dim)), spacing: step },
    write: { distance: 'f32' },
  });
  const result = fetched(recorder, distance);
  return result && { key: result.key, origin, step, shape, values: result.planes[0] };
}

/** The bounds of the samples that are less than `reach` outside. */
function boundsOf({ origin, step, shape, values }: Grid, reach: number): Box | undefined {
  const [low, high] = [[...shape], [-1, -1, -1]];
  eachSite(shape, (site, index) => {
    if (!(values[index] < reach)) return;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], site[axis]);
      high[axis] = Math.max(high[axis], site[axis]);
    }
  });
  return high[0] < 0 ? undefined : { low: addScaled(origin, step, low), high: addScaled(origin, step, high) };
}

/** The share of the inside that has no deep sample nearby. It is NaN if there is no inside. */
function thinShare({ shape, values, step }: Grid): number {
  let near = Uint8Array.from(values as Float32Array, (value) => Number(value < -0.5 * step));
  for (const stride of [1, shape[0], shape[0] * shape[1]]) {
    const before = near;
    near = before.map((_, at) => Number([-2, -1, 0, 1, 2].some((offset) => before[at + offset * stride])));
  }
  const inside = near.filter((_, at) => values[at] < 0);
  return inside.filter((isNear) => !isNear).length / inside.length;
}

/** How far beyond the domain the samples inside the shape reach. */
function overhang({ origin, step, shape, values }: Grid, { dim, origin: low, end: high }: Domain): number {
  let most = 0;
  eachSite(shape, (site, index) => {
    if (!(values[index] < 0)) return;
    const point = addScaled(origin, step, site);
    for (let axis = 0; axis < dim; axis++) most = Math.max(most, low[axis] - point[axis], point[axis] - high[axis]);
  });
  return most;
}

function warnIfCutOff(recorder: Recorder, whole: Code, domain: Domain, box: Box, step: number): void {
  const nearSide = (axis: number): boolean =>
    box.low[axis] < domain.origin[axis] + step || box.high[axis] > domain.end[axis] - step;
  const grid = axesOf(domain.dim).some(nearSide) && sampleOver(recorder, whole, domain.dim, box, step);
  if (
    grid &&
    recorder.host.task(`${grid.key} ${domain.origin} ${domain.end} overhang`, () => overhang(grid, domain)) > step
  )
    recorder.warn('the shape reaches out of the domain, and that part is cut off. Move it in, or enlarge the domain.');
}

export function tooThin(spacing: number): InputError {
  return new InputError(
    `the shape is thinner than the spacing of ${spacing.toPrecision(3)} m. Lower "spacing", or thicken it.`,
  );
}

/** A spacing of 0 fits `along` into the longest side, and at least 3 into the shortest. With no GPU it gives nothing. */
export function sampleShape(
  recorder: Recorder,
  { shape, domain, spacing: given }: { shape: Shape | Mesh; domain: Domain; spacing: number },
  along: number,
): Sampled | undefined {
  const { dim, origin, end } = domain;
  const region = shape.kind === 'Mesh' ? enclosedBy(recorder, shape, domain) : shape;
  const code = new Code('solids/within', { shape: region.code, low: floats(...origin), high: floats(...end) });
  const sidesOf = ({ low, high }: Box): Point => minus(high, low).slice(0, dim);
  let box: Box = { low: origin, high: end };
  for (let look = 0; look < 2; look++) {
    const step = Math.max(...sidesOf(box), domain.dx) / SEARCH_SAMPLES;
    const coarse = sampleOver(recorder, code, dim, box, step);
    if (!coarse) return undefined;
    const found = recorder.host.task(`${coarse.key} bounds`, () => boundsOf(coarse, 0.87 * step));
    if (!found) throw new InputError('none of the shape lies within the domain. Check its position and its size.');
    box = found;
  }
  const [longest, shortest] = [Math.max(...sidesOf(box), 1e-3 * domain.dx), Math.min(...sidesOf(box))];
  const spacing = given || Math.max(Math.min(longest / along, shortest / 3), longest / 48);
  const grid = sampleOver(recorder, code, dim, box, spacing / 2) as Grid;
  const thin = recorder.host.task(`${grid.key} thin`, () => thinShare(grid));
  if (Number.isNaN(thin)) throw tooThin(spacing);
  if (thin > 0.01) {
    recorder.warn(
      `${Math.round(100 * thin)}% of the shape is thinner than the spacing of ${spacing.toPrecision(3)} m, and may be lost or ragged. Lower "spacing".`,
    );
  }
  warnIfCutOff(recorder, region.code, domain, box, grid.step);
  return { code, box, spacing, grid };
}

/** The multilinear interpolant. */
export function distanceIn({ origin, step, shape, values }: Grid, dim: Dim): (point: Point) => number {
  const strides = [1, shape[0], shape[0] * shape[1]];
  return (point) => {
    const blend = (axis: number, index: number): number => {
      if (axis === dim) return values[index];
      const at = Math.min(Math.max((point[axis] - origin[axis]) / step, 0), shape[axis] - 1.000001);
      const [first, share] = [index + Math.floor(at) * strides[axis], at % 1];
      return (1 - share) * blend(axis + 1, first) + share * blend(axis + 1, first + strides[axis]);
    };
    return blend(0, 0);
  };
}
