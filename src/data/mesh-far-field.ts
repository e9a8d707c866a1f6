import type { TriangleMesh } from './mesh.ts';
import { type Band, TriangleProbe } from './mesh-band.ts';

/** Within this many voxels the gaps between surface points matter, so neighbours' triangles are tried too. */
const SECOND_OPINION = 5;

/** Within this many voxels a site lost between diagonal neighbours costs more than a few percent. */
const DIAGONAL_REACH = 7;

/** The closest surface point of each band sample, and for every sample the nearest of those found so far. */
interface Sites {
  points: Float32Array;
  triangles: Int32Array;
  nearest: Int32Array;
}

function collectSites(probe: TriangleProbe, { shape, triangle }: Band): Sites {
  const triangles = triangle.filter((t) => t >= 0);
  const points = new Float32Array(3 * triangles.length);
  const nearest = new Int32Array(triangle.length).fill(-1);
  for (let k = 0, sample = 0, site = 0; k < shape[2]; k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++, sample++) {
        if (triangle[sample] < 0) continue;
        probe.load(triangle[sample]);
        probe.squaredDistanceTo(i, j, k);
        points.set(probe.closest, 3 * site);
        nearest[sample] = site++;
      }
    }
  }
  return { points, triangles, nearest };
}

/** Offers each sample of row (j, k) the site of the sample `offset` away, walking the row in direction `step`. */
function offerRow(band: Band, { points, nearest }: Sites, j: number, k: number, offset: number, step: number): void {
  const { squaredDistance, triangle, shape } = band;
  const nx = shape[0];
  const row = nx * (j + shape[1] * k);
  const skipped = offset === -step ? 1 : 0;
  for (let i = step > 0 ? skipped : nx - 1 - skipped; i >= 0 && i < nx; i += step) {
    const sample = row + i;
    const site = nearest[sample + offset];
    if (site < 0 || site === nearest[sample] || triangle[sample] >= 0) continue;
    const dx = points[3 * site] - i;
    const dy = points[3 * site + 1] - j;
    const dz = points[3 * site + 2] - k;
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared >= squaredDistance[sample]) continue;
    squaredDistance[sample] = squared;
    nearest[sample] = site;
  }
}

/** The scan order of Danielsson, "Euclidean Distance Mapping", 1980, a slice at a time. */
function sweep(band: Band, sites: Sites, direction: 1 | -1): void {
  const [nx, ny, nz] = band.shape;
  for (let slice = 0; slice < nz; slice++) {
    const k = direction > 0 ? slice : nz - 1 - slice;
    if (slice > 0) for (let j = 0; j < ny; j++) offerRow(band, sites, j, k, -direction * nx * ny, 1);
    for (const step of [1, -1]) {
      for (let line = 0; line < ny; line++) {
        const j = step > 0 ? line : ny - 1 - line;
        if (line > 0) offerRow(band, sites, j, k, -step * nx, 1);
        offerRow(band, sites, j, k, -1, 1);
        offerRow(band, sites, j, k, 1, -1);
      }
    }
  }
}

/** Offers the samples just beyond the band the sites of all 26 neighbours. */
function offerDiagonals({ shape, squaredDistance, triangle }: Band, { points, nearest }: Sites): void {
  const [nx, ny, nz] = shape;
  const around = [-1, 0, 1];
  const steps = Int32Array.from(around.flatMap((k) => around.flatMap((j) => around.map((i) => i + nx * (j + ny * k)))));
  for (let k = 0, sample = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, sample++) {
        let best = squaredDistance[sample];
        if (triangle[sample] >= 0 || best > DIAGONAL_REACH ** 2) continue;
        for (let side = 0; side < steps.length; side++) {
          // A step off the grid's side wraps to another row, whose site is only a worse candidate.
          const next = sample + steps[side];
          if (next < 0 || next >= nearest.length) continue;
          const at = 3 * nearest[next];
          const squared = (points[at] - i) ** 2 + (points[at + 1] - j) ** 2 + (points[at + 2] - k) ** 2;
          if (squared >= best) continue;
          best = squared;
          nearest[sample] = nearest[next];
        }
        squaredDistance[sample] = best;
      }
    }
  }
}

/**
 * Fills in `band.squaredDistance` beyond the band. Surface points are handed from neighbour to neighbour, then each
 * sample measures to the whole triangle that its point lies on, unless that might reach a `buried` part.
 */
export function fillFarField(mesh: TriangleMesh, band: Band, buried: Uint8Array | undefined): void {
  const { shape, squaredDistance, triangle } = band;
  const probe = new TriangleProbe(mesh);
  const sites = collectSites(probe, band);
  sweep(band, sites, 1);
  sweep(band, sites, -1);
  offerDiagonals(band, sites);
  const steps = [1, shape[0], shape[0] * shape[1]].flatMap((step) => [step, -step]);
  for (let k = 0, sample = 0; k < shape[2]; k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++, sample++) {
        if (triangle[sample] >= 0) continue;
        const t = sites.triangles[sites.nearest[sample]];
        if (buried?.[t]) continue;
        probe.load(t);
        let best = probe.squaredDistanceTo(i, j, k);
        for (let side = best < SECOND_OPINION ** 2 ? 0 : 6; side < 6; side++) {
          const next = sample + steps[side];
          const other = next >= 0 && next < triangle.length ? sites.triangles[sites.nearest[next]] : t;
          if (other === t || buried?.[other]) continue;
          probe.load(other);
          best = Math.min(best, probe.squaredDistanceTo(i, j, k));
        }
        squaredDistance[sample] = best;
      }
    }
  }
}
