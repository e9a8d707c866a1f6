import type { Code } from './code.ts';
import type { TriangleMesh } from './mesh.ts';
import { defineWire } from './wire.ts';

/** A module with `distance_to(vec3f) -> f32`, negative inside, and `velocity(vec3f) -> vec3f`. 2D passes z = 0. */
interface Region<Kind extends string> {
  readonly kind: Kind;
  readonly code: Code;
}

export type Shape = Region<'Shape'>;
export type Collider = Region<'Collider'>;

export const ShapeWire = defineWire<Shape>({ kind: 'Shape' });
export const ColliderWire = defineWire<Collider>({ kind: 'Collider' });

/** Triangles on the CPU, for set-up. */
export interface Mesh {
  readonly kind: 'Mesh';
  /** Equal for equal meshes, so that what is made from one is made once. */
  readonly key: string;
  readonly triangles: TriangleMesh;
}

export const MeshWire = defineWire<Mesh>({ kind: 'Mesh' });
