import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import type { Table } from './particles.ts';
import { defineWire, whole } from './wire.ts';

/** A triangle mesh on the GPU, which may change with each frame. It has three dimensions, whatever its domain has. */
export interface Triangles {
  readonly kind: 'Triangles';
  /** The grid that it was made on. */
  readonly domain: Domain;
  readonly vertices: Table & { readonly attributes: Readonly<Record<string, Data>> & { readonly position: Data } };
  /** Three rows a triangle, anticlockwise from outside. */
  readonly corners: Table & { readonly vertex: Data };
}

export const TrianglesWire = defineWire<Triangles>({
  kind: 'Triangles',
  offers: ({ vertices }) => Object.keys(vertices.attributes),
  carried: whole,
});
