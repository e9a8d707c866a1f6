import type { TriangleMesh } from '../data/mesh.ts';

type Vec3 = readonly [number, number, number];

/** f32 values in a STORAGE buffer, one plane per component: component c of item i is at word c * stride + i. */
export interface Planes {
  buffer: GPUBuffer;
  stride: number;
  components: number;
}

/** Samples at origin + index * spacing, x fastest. In 2D shape[2] is 1. */
export interface Volume {
  values: Planes;
  shape: Vec3;
  origin: Vec3;
  spacing: number;
}

export interface Colouring {
  map: 'viridis' | 'water' | 'coolwarm' | 'sand' | 'snow' | 'jelly' | 'classes';
  range?: readonly [number, number];
} // vectors colour by magnitude; no range = fit to the data on the GPU

export interface Camera {
  azimuth: number;
  elevation: number;
  zoom: number;
  target?: Vec3;
  fieldOfView: number;
  /** From the eye to the target, in longest sides of the box. Without it, the box just fits. */
  distance?: number;
} // degrees; azimuth 0 looks along -z; zoom 1 frames the whole box snugly; in 2D only zoom and target count

/** The longest vector gets an arrow half as long again as the arrows are apart. One a quarter as long gets half of that. */
export interface Arrows {
  vectors: Volume;
  /** Where each sample's arrow starts. Without these, arrows stand on a plane of the volume, thinned out to be legible. */
  anchors?: Planes;
  axis: 0 | 1 | 2;
  at: number;
}

/** A medium that absorbs, scatters and glows. */
export interface Smoke {
  density: Volume;
  /** The optical depth of the box's longest side, at a density of 1. */
  extinction: number;
  /** In sRGB, from 0 to 1. */
  colour: Vec3;
  /** It glows from the low end of the range, or of the data, up to the high end. */
  heat?: { field: Volume; glow: number; range?: Colouring['range'] };
  /** Draws any field: its values pick the colours, and the one farthest from zero has a density of 1. Not with a slice. */
  colouring?: Colouring;
}

export interface Scene {
  dim: 2 | 3;
  box: { min: Vec3; max: Vec3 }; // the domain; Y is up; any scale from millimetres to kilometres
  camera: Camera;
  /** The particles are matter in the liquid. Otherwise they are the liquid's own, and only its spray shows. */
  grains?: boolean;
  particles?: { position: Planes; count: number; radius: number; values?: Planes; colouring: Colouring };
  surface?: Volume; // liquid level set at cell centres, negative inside; distances are only valid within about 2 cells of the surface (clamped beyond) and may be inexact; clip it to the box
  tint?: Vec3; // the liquid's sRGB colour where it is deep; water's without one
  murk?: number; // how strongly the liquid absorbs, as a multiple of the usual
  smoke?: Smoke;
  solid?: Volume; // collider signed distance, negative inside, at grid nodes, possibly finer than the surface; clip it to the box
  slice?: { field: Volume; axis: 0 | 1 | 2; at: number /* 0..1 */; colouring: Colouring }; // in 2D the whole field
  /** Whole parts pick colours, and lines part cells that differ. In 3D they lie on a plane, which is the slice's if there is one. */
  labels?: { field: Volume; axis: 0 | 1 | 2; at: number };
  arrows?: Arrows;
  mesh?: TriangleMesh; // in 2D, as seen along z
  /** Three corners a triangle. The fourth component picks its colour, and from 0 up its edges are drawn. */
  facets?: { corners: Planes; count: number };
  /** From `Renderer.extremes`. Ranges and arrows are then fitted to these, and not to the scene's own data. */
  extremes?: Uint32Array<ArrayBuffer>;
  draft?: boolean; // coarser shadows, for a picture that is soon replaced
}
