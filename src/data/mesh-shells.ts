import { InputError } from '../errors.ts';
import type { TriangleMesh } from './mesh.ts';
import { areaVector, cancelOppositeEdges, findPatches, type Patches, turnOver } from './mesh-patches.ts';
import { DisjointSets, meshBounds, weld } from './mesh-weld.ts';
import { type WindingNumber, windingNumber } from './mesh-winding.ts';

/** Vertices this close, as a share of the mesh's longest side, are one. */
export const WELD_SHARE = 1e-6;
/** Borders this close are two sides of a crack, not the rims of holes. */
const CRACK_SHARE = 1e-3;
/** A shell with more hole than this for its area is a sheet. A cup four times as tall as it is wide has 0.059. */
const HOLE_SHARE = 0.05;
const CONTAINMENT_PROBES = 64;

/** A closed patch, or open patches that meet along their borders. */
interface Shell {
  triangles: Uint32Array;
  area: number;
  holeArea: number;
  /** Signed, as the triangles are wound. */
  volume: number;
  /** The same from the whole mesh's centre, so that the holes of parts that plug each other cancel. */
  sharedVolume: number;
  bordered: boolean;
  scrambled: boolean;
  /** Whether it must be turned over to face away from the material. */
  inverted: boolean;
}

export interface Shells {
  /** The triangles that enclose material, facing away from it. */
  solid: Uint32Array;
  /** Whether `solid` may have holes, so that its winding number is not a whole number. */
  leaky: boolean;
  /** Whether some of the surface encloses nothing. */
  hasSheets: boolean;
  /** The triangles of each such part. */
  sheets: Uint32Array[];
  volume: number;
  closed: boolean;
  openEdges: number;
}

/** Joins patches whose borders meet, and measures each hole by the vector area of its rim. */
function joinPatches(positions: Float64Array, { borders, scrambled }: Patches, crack: number) {
  const ends = weld(
    positions,
    borders.filter((_, at) => at % 3 < 2),
    crack,
  );
  const shellOf = new DisjointSets(scrambled.length);
  const patchAt = new Int32Array(positions.length / 3).fill(-1);
  const edges = borders.slice();
  ends.forEach((vertex, end) => {
    const edge = end >> 1;
    if (patchAt[vertex] < 0) patchAt[vertex] = borders[3 * edge + 2];
    shellOf.join(borders[3 * edge + 2], patchAt[vertex]);
    edges[3 * edge + (end & 1)] = vertex;
    edges[3 * edge + 2] = 0;
  });

  const rims = cancelOppositeEdges(edges);
  const holeOf = new DisjointSets(patchAt.length);
  for (let at = 0; at < rims.length; at += 3) holeOf.join(rims[at], rims[at + 1]);
  const holes = new Map<number, number[]>();
  const normal = new Float64Array(3);
  for (let at = 0; at < rims.length; at += 3) {
    // Each rim edge makes a triangle with one vertex of its hole.
    const hub = holeOf.find(rims[at]);
    rims[at + 2] = hub;
    areaVector(positions, rims, at / 3, normal);
    const sum = holes.get(hub) ?? [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) sum[axis] += normal[axis];
    holes.set(hub, sum);
  }
  const holeArea = new Float64Array(scrambled.length);
  for (const [hub, sum] of holes) holeArea[shellOf.find(patchAt[hub])] += Math.hypot(...sum);
  const bordered = new Uint8Array(scrambled.length);
  const unsealed = cancelOppositeEdges(borders.map((value, at) => (at % 3 === 2 ? shellOf.find(value) : value)));
  for (let at = 2; at < unsealed.length; at += 3) bordered[unsealed[at]] = 1;
  return { shellOf, holeArea, bordered };
}

function gatherShells(positions: Float64Array, patches: Patches, crack: number, centre: number[]): Shell[] {
  const { shellOf, holeArea, bordered } = joinPatches(positions, patches, crack);
  const members = new Map<number, number[]>();
  patches.patchOf.forEach((patch, t) => {
    const id = shellOf.find(patch);
    const corners = members.get(id) ?? [];
    if (corners.length === 0) members.set(id, corners);
    corners.push(patches.triangles[3 * t], patches.triangles[3 * t + 1], patches.triangles[3 * t + 2]);
  });
  const normal = new Float64Array(3);
  return Array.from(members, ([id, corners]) => {
    const triangles = new Uint32Array(corners);
    const { min, max } = meshBounds({ positions, triangles });
    let area = 0;
    let volume = 0;
    let sharedVolume = 0;
    for (let t = 0; t < triangles.length / 3; t++) {
      area += areaVector(positions, triangles, t, normal);
      // Cones from the shell's own centre keep their digits far from the origin.
      for (let axis = 0; axis < 3; axis++) {
        const corner = positions[3 * triangles[3 * t] + axis];
        volume += (normal[axis] * (corner - (min[axis] + max[axis]) / 2)) / 3;
        sharedVolume += (normal[axis] * (corner - centre[axis])) / 3;
      }
    }
    const traits = { holeArea: holeArea[id], bordered: bordered[id] === 1, scrambled: patches.scrambled[id] };
    return { triangles, area, volume, sharedVolume, inverted: volume < 0, ...traits };
  });
}

/** Finds the cavities: shells wound against the one around them. `solids` run from largest to smallest. */
function orientNested(positions: Float64Array, solids: Shell[]): void {
  if (solids.every((shell) => !shell.scrambled && shell.inverted === solids[0].inverted)) return;
  const boxes = solids.map(({ triangles }) => meshBounds({ positions, triangles }));
  const windings: WindingNumber[] = [];

  function contains(outer: number, inner: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      if (boxes[inner].min[axis] < boxes[outer].min[axis] || boxes[inner].max[axis] > boxes[outer].max[axis]) {
        return false;
      }
    }
    windings[outer] ??= windingNumber({ positions, triangles: solids[outer].triangles });
    const { triangles } = solids[inner];
    for (let corner = 0; corner < triangles.length; corner += Math.ceil(triangles.length / CONTAINMENT_PROBES)) {
      const at = 3 * triangles[corner];
      if (Math.abs(windings[outer](positions[at], positions[at + 1], positions[at + 2])) <= 0.5) return false;
    }
    return true;
  }

  solids.forEach((shell, inner) => {
    let outer = inner - 1;
    while (outer >= 0 && !contains(outer, inner)) outer--;
    if (outer < 0) return;
    const around = solids[outer];
    const unknown = shell.scrambled || around.scrambled;
    const woundAlike = shell.volume < 0 === around.volume < 0;
    shell.inverted = unknown && woundAlike ? !around.inverted : around.inverted;
  });
}

/** Welds and orients a mesh, and tells the parts that enclose material from open sheets. */
export function findShells(mesh: TriangleMesh): Shells {
  const { positions } = mesh;
  const { min, size } = meshBounds(mesh);
  const longest = Math.max(...size);
  if (!Number.isFinite(longest)) {
    throw new InputError('The mesh has a vertex that is missing or not finite. Check its scale and transform.');
  }
  const patches = findPatches(mesh, WELD_SHARE * longest);
  const centre = min.map((low, axis) => low + size[axis] / 2);
  const shells = gatherShells(positions, patches, CRACK_SHARE * longest, centre);
  shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const isSolid = (shell: Shell) =>
    shell.holeArea <= HOLE_SHARE * shell.area && Math.abs(shell.volume) > 1e-3 * WELD_SHARE * shell.area ** 1.5;
  const solids = shells.filter(isSolid);
  orientNested(positions, solids);

  const solid = new Uint32Array(solids.reduce((sum, shell) => sum + shell.triangles.length, 0));
  let filled = 0;
  let volume = 0;
  for (const { triangles, inverted, sharedVolume } of solids) {
    if (inverted) for (let t = 0; t < triangles.length / 3; t++) turnOver(triangles, t);
    solid.set(triangles, filled);
    filled += triangles.length;
    volume += inverted ? -sharedVolume : sharedVolume;
  }
  const sheets = shells.filter((shell) => !isSolid(shell) && shell.area > 0);
  for (const sheet of sheets) volume += solids[0]?.inverted ? -sheet.sharedVolume : sheet.sharedVolume;
  return {
    solid,
    leaky: solids.some((shell) => shell.bordered),
    hasSheets: sheets.length > 0,
    sheets: sheets.map(({ triangles }) => triangles),
    volume: Math.abs(volume),
    closed: shells.length > 0 && patches.openEdges === 0,
    openEdges: patches.openEdges,
  };
}
