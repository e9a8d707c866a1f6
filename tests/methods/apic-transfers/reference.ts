// The transfers of Jiang 2015, chapter 5, to faces and to nodes, in doubles and one particle at a time.
import type { Domain } from '../../../src/data/domain.ts';
import { sum } from '../harness/check.ts';
import { axesOf, type Particle } from '../harness/read.ts';

export interface Grid {
  readonly domain: Domain;
  readonly degree: number;
  readonly on: 'faces' | 'nodes';
}

/** A field, by component and site. On faces, the component is the axis of the face's normal. */
export type Field = (normal: number, site: number[]) => number;

/** The centred B-spline, by the Cox-de Boor recursion, which shares no formula with the kernels. */
function spline(degree: number, x: number): number {
  if (degree === 0) return x >= -0.5 && x < 0.5 ? 1 : 0;
  const half = (degree + 1) / 2;
  return ((half + x) * spline(degree - 1, x + 0.5) + (half - x) * spline(degree - 1, x - 0.5)) / degree;
}

const product = (factors: number[]) => factors.reduce((a, b) => a * b, 1);

/** The sites that a position reaches, each with r = site - position, its weight, and the weight's gradient. */
function stencil({ domain, degree, on }: Grid, position: number[], normal: number) {
  const { dx, origin } = domain;
  const at = position.map((x, axis) => (x - origin[axis]) / dx - (on === 'nodes' || axis === normal ? 0 : 0.5));
  let sites: number[][] = [[]];
  for (const x of at) {
    const near = [-1, 0, 1, 2].map((k) => Math.floor(x) + k).filter((i) => Math.abs(i - x) <= (degree + 1) / 2);
    sites = sites.flatMap((site) => near.map((i) => [...site, i]));
  }
  return sites.map((site) => {
    const offsets = site.map((i, axis) => at[axis] - i);
    const factors = offsets.map((x) => spline(degree, x));
    const slopes = offsets.map((x) => (spline(degree - 1, x + 0.5) - spline(degree - 1, x - 0.5)) / dx);
    const gradient = slopes.map((slope, axis) => product(factors.with(axis, slope)));
    return { site, r: offsets.map((x) => -x * dx), weight: product(factors), gradient };
  });
}

/** The diagonal of D = sum of w r r^T. The rest of it is zero for these splines. */
const inertiaOf = (faces: ReturnType<typeof stencil>) =>
  faces[0].r.map((_, axis) => sum(faces.map(({ weight, r }) => weight * r[axis] ** 2)));

export function particlesToGrid(grid: Grid, particles: Particle[], isAffine: boolean) {
  const [masses, momenta] = [new Map<string, number>(), new Map<string, number>()];
  for (const { position, velocity, affine, mass } of particles) {
    for (const normal of axesOf(grid.domain.dim)) {
      for (const { site, r, weight } of stencil(grid, position, normal)) {
        const key = `${normal}:${site}`;
        const speed = velocity[normal] + (isAffine ? sum(r.map((x, axis) => affine[normal][axis] * x)) : 0);
        masses.set(key, (masses.get(key) ?? 0) + weight * mass);
        momenta.set(key, (momenta.get(key) ?? 0) + weight * mass * speed);
      }
    }
  }
  const mass: Field = (normal, site) => masses.get(`${normal}:${site}`) ?? 0;
  const velocity: Field = (normal, site) => (momenta.get(`${normal}:${site}`) ?? 0) / (mass(normal, site) || 1);
  return { mass, velocity };
}

/** The velocity and C at a position. */
export function gridToParticle(grid: Grid, field: Field, position: number[]) {
  const axes = axesOf(grid.domain.dim);
  const rows = axes.map((normal) => {
    const faces = stencil(grid, position, normal).map((face) => ({ ...face, u: field(normal, face.site) }));
    const row = inertiaOf(faces).map((D, axis) =>
      sum(faces.map(({ u, weight, r, gradient }) => u * (grid.degree === 1 ? gradient[axis] : (weight * r[axis]) / D))),
    );
    return { speed: sum(faces.map(({ u, weight }) => u * weight)), row };
  });
  return { velocity: rows.map(({ speed }) => speed), affine: rows.map(({ row }) => row) };
}

/** The nodes that a position reaches, each with its weight's gradient: the spline's own, or w r / D. */
function slopesAt(grid: Grid, position: number[], isLeastSquares: boolean) {
  const nodes = stencil(grid, position, 0);
  const D = inertiaOf(nodes);
  return nodes.map(({ site, r, weight, gradient }) => ({
    site,
    slope: isLeastSquares ? r.map((x, axis) => (weight * x) / D[axis]) : gradient,
  }));
}

/** Of a field on nodes, by rows. */
export function gradientAt(grid: Grid, field: Field, position: number[], isLeastSquares: boolean): number[][] {
  const nodes = slopesAt(grid, position, isLeastSquares);
  return position.map((_, a) => position.map((_, b) => sum(nodes.map(({ site, slope }) => field(a, site) * slope[b]))));
}

/** -sum V0 stress grad w on each node. */
export function stressForce(
  grid: Grid,
  particles: { position: number[]; volume: number; stress: number[][] }[],
  isLeastSquares: boolean,
): Field {
  const forces = new Map<string, number>();
  for (const { position, volume, stress } of particles) {
    for (const { site, slope } of slopesAt(grid, position, isLeastSquares)) {
      for (const [a, row] of stress.entries()) {
        const key = `${a}:${site}`;
        forces.set(key, (forces.get(key) ?? 0) - volume * sum(row.map((entry, b) => entry * slope[b])));
      }
    }
  }
  return (a, site) => forces.get(`${a}:${site}`) ?? 0;
}

/** Linear momentum, and angular momentum about the world's origin with the part that C carries. */
export function momentaOf(grid: Grid, particles: Particle[]): { linear: number[]; angular: number[] } {
  const [linear, angular] = [Array(3).fill(0), Array(3).fill(0)];
  for (const { position, velocity, affine, mass } of particles) {
    for (const a of axesOf(grid.domain.dim)) {
      const D = inertiaOf(stencil(grid, position, a));
      const moment = (b: number) => (b < D.length ? mass * (position[b] * velocity[a] + affine[a][b] * D[b]) : 0);
      linear[a] += mass * velocity[a];
      angular[(a + 1) % 3] += moment((a + 2) % 3);
      angular[(a + 2) % 3] -= moment((a + 1) % 3);
    }
  }
  return { linear, angular };
}
