// The two kinds of solid. Tables have a fixed number of rows, and indices that come several to a row are held as floats.
import type { Code } from './code.ts';
import type { Data, Dim } from './data.ts';
import { defineWire, whole } from './wire.ts';

type Table<Column extends string> = Readonly<Record<Column, Data>>;

/** Elastic bodies. Zones carry its tables. Its lists hold code, and stay as they were when the wire entered the zone. */
export interface SolidMesh {
  readonly kind: 'SolidMesh';
  readonly dim: Dim;
  /**
   * A vertex is at rest + displacement. `pin` is 0, or 1 + an index into `pins`. A step applies `force` and `fluidForce`,
   * and keeps in `support` the force of the contacts found at the vertex. `span` is its first row of `incidence`, and how
   * many it has. `radius` is half a sheet's thickness, 0 on the surface of a filled body, and -1 within.
   */
  readonly vertices: Table<
    | 'rest'
    | 'displacement'
    | 'velocity'
    | 'mass'
    | 'pin'
    | 'force'
    | 'fluidForce'
    | 'support'
    | 'body'
    | 'radius'
    | 'span'
  > & {
    /** In MPM, the displacement that a pinned vertex is pulled towards. */
    readonly anchor?: Data;
  };
  /**
   * `corners` is a vec4f, filled up with its first. The edges from the first corner, times `inverse`, give F.
   * `form` is one of FORMS, and `material` an index into `materials`.
   */
  readonly elements: Table<'corners' | 'inverse' | 'volume' | 'form' | 'material'>;
  /** For each vertex in turn, 4 element + corner. */
  readonly incidence: Data;
  /** Triangles, anticlockwise from outside, or in 2D segments with the solid on their left. A segment repeats its end. */
  readonly surface: Table<'corners'>;
  /** For set-up on the CPU: each body's number of vertices, its elements' corners as four planes, and their forms. */
  readonly topology: readonly {
    readonly vertices: number;
    readonly corners: ArrayLike<number>;
    readonly forms: ArrayLike<number>;
  }[];
  /** Models, as nodes/materials defines them. */
  readonly materials: readonly unknown[];
  /** Modules with a Shape's `velocity`. */
  readonly pins: readonly Code[];
  readonly bodies: number;
  /** The shortest spacing that any body was meshed at. */
  readonly spacing: number;
  readonly hasSheets: boolean;
}

/** As in kernels/solids/respond.wesl. */
export const FORMS = { filled: 0, membrane: 1, string: 2, hinge: 3 } as const;

/** Vectors have three components in 2D too, where bodies turn about z. A body's frame is its first pose, about its centre. */
export interface RigidBodies {
  readonly kind: 'RigidBodies';
  readonly dim: Dim;
  /**
   * `orientation` is a unit quaternion, with its real part last. `inertia` is in the body's frame, and `mobility` is the
   * inverse root of inertia / mass: see kernels/rigid/pose.wesl. `reach` is the distance to its farthest point.
   * Its distance is sampled from `gridOrigin.xyz` in steps of `.w`, `gridShape.xyz` times, from row `.w` of `distance`.
   */
  readonly bodies: Table<
    | 'centre'
    | 'orientation'
    | 'momentum'
    | 'angularMomentum'
    | 'mass'
    | 'volume'
    | 'inertia'
    | 'mobility'
    | 'force'
    | 'torque'
    | 'fluidForce'
    | 'fluidTorque'
    | 'reach'
    | 'gridOrigin'
    | 'gridShape'
  >;
  /** The vertices of the surfaces, each in its body's frame. */
  readonly points: Table<'position' | 'body' | 'support'>;
  /** As a SolidMesh's, over `points`. */
  readonly surface: Table<'corners'>;
  readonly distance: Data;
  /** What pictures draw: three rows a triangle, each a place in a body's frame and that body. */
  readonly facets: Data;
  readonly spacing: number;
}

export const SolidMeshWire = defineWire<SolidMesh>({
  kind: 'SolidMesh',
  offers: ({ vertices }) => (vertices.anchor ? ['anchor'] : []),
  carried: whole,
});
export const RigidBodiesWire = defineWire<RigidBodies>({ kind: 'RigidBodies', carried: whole });
