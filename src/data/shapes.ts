import type { Code } from './code.ts';
import type { Data } from './data.ts';
import type { TriangleMesh } from './mesh.ts';
import type { Motion } from './rig.ts';
import { defineWire } from './wire.ts';

/** A module with `distance_to(vec3f) -> f32`, negative inside, and `velocity(vec3f) -> vec3f`. 2D passes z = 0. */
interface Region<Kind extends string> {
  readonly kind: Kind;
  readonly code: Code;
}

export type Shape = Region<'Shape'>;

export const CONTACTS = ['separate', 'slip', 'sticky'] as const;

/** How a solid holds the material that touches it. Coulomb `friction` acts only where they may separate. */
export interface Surface {
  readonly contact: (typeof CONTACTS)[number];
  readonly friction: Data;
}

/** Its `code` is the union of its parts. */
export interface Collider extends Region<'Collider'> {
  readonly parts: readonly (Surface & { readonly code: Code })[];
}

export const ShapeWire = defineWire<Shape>({ kind: 'Shape' });
export const ColliderWire = defineWire<Collider>({ kind: 'Collider' });

/** Triangles on the CPU, for set-up. */
export interface Mesh {
  readonly kind: 'Mesh';
  /** Equal for equal meshes, so that what is made from one is made once. */
  readonly key: string;
  /** As they are at time zero. */
  readonly triangles: TriangleMesh;
  readonly motion?: Motion;
}

export const MeshWire = defineWire<Mesh>({ kind: 'Mesh' });
