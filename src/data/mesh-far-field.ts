import type { TriangleMesh } from './mesh.ts';
import { type Band, TriangleProbe } from './mesh-band.ts';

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
  for (let k = 0, sample = 0; k < shape[2]; k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++, sample++) {
        if (triangle[sample] >= 0) continue;
        const t = sites.triangles[sites.nearest[sample]];
        if (buried?.[t]) continue;
        probe.load(t);
        squaredDistance[sample] = probe.squaredDistanceTo(i, j, k);
      }
    }
  }
}
