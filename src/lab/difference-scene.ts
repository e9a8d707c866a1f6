import { unitSpace } from '../view/camera.ts';
import type { Range } from '../view/ranges.ts';
import type { Colouring, Scene } from '../view/scene.ts';
import type { Difference } from './difference.ts';

/** The radius of a drawn element, as a share of the box. */
const RADII: Readonly<Record<string, number>> = { RigidBodies: 0.04, SolidMesh: 0.012, other: 0.005 };

/** The colours that reach up to a difference of `largest`. */
export function differenceColours(signed: boolean, largest: number): Colouring & { range: Range } {
  return signed ? { map: 'coolwarm', range: [-largest, largest] } : { map: 'viridis', range: [0, largest] };
}

/** A difference in the box, camera and colliders of `base`, which is a branch's own picture. */
export function differenceScene(
  { drawn, signed, largest }: Difference,
  base: Scene,
  {
    colouring = differenceColours(signed, largest) as Colouring,
    axis = base.slice?.axis ?? 2,
    at = base.slice?.at ?? 0.5,
  } = {},
): Scene | undefined {
  const { dim, box, camera, solid, mesh, facets } = base;
  const stage = { dim, box, camera, solid, mesh };
  if (!drawn) return undefined;
  if ('field' in drawn) return { ...stage, facets, slice: { field: drawn.field, axis, at, colouring } };
  const { kind, ...particles } = drawn;
  const isSolid = kind in RADII;
  const radius = (!isSolid && base.particles?.radius) || (RADII[kind] ?? RADII.other) * unitSpace(base).longest;
  return { ...stage, facets: isSolid ? undefined : facets, particles: { ...particles, radius, colouring } };
}
