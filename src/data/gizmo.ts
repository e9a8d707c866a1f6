import type { Dim } from './data.ts';
import type { Small } from './small.ts';

export type Point = readonly [number, number, number];

/** Something to drag in the viewport, which sets `param`, or one component of it. */
export type Handle = { readonly param: string; readonly component?: number; readonly at: Point } & (
  | /** The parameter is a position. */ { readonly kind: 'move' }
  | /** It grows as the handle goes `along` a unit vector. */ { readonly kind: 'length'; readonly along: Point }
  | /** It is an angle in degrees, `about` a unit vector. */ { readonly kind: 'turn'; readonly about: Point }
  | /** It is a factor. */ { readonly kind: 'scale' }
  | /** It is a direction. */ { readonly kind: 'aim' }
);

/** What the viewport shows of a selected node, in the space of that node's output. */
export interface Gizmo {
  readonly handles: readonly Handle[];
  /** Lines through points. The outlines of the nodes that feed it are added. */
  readonly outline?: readonly (readonly Point[])[];
  /** Where it puts a point of its input. It may move, turn and scale evenly. */
  carry?(point: Point): Point;
}

export interface GizmoSpace {
  readonly dim: Dim;
  /** The longest side of what is in view, for the outline of something endless. */
  readonly reach: number;
}

/** A node's numeric parameters as they stand. A live one may be a number or a vector, and is typed to serve as either. */
export type GizmoValues<Values> = {
  readonly [Name in keyof Values]: Values[Name] extends Small ? number & Point : Values[Name];
};

export const [X, Y, Z]: Point[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const AXES = [X, Y, Z];
export const DIAGONAL: Point = [Math.SQRT1_2, Math.SQRT1_2, 0];
const CIRCLE_STEPS = 48;

export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const scaled = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Point): Point => scaled(a, 1 / (Math.hypot(...a) || 1));

export function moved(from: Point, step: Point, times = 1): Point {
  return [from[0] + times * step[0], from[1] + times * step[1], from[2] + times * step[2]];
}

function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** By Rodrigues's formula, about a unit vector. */
export function turned(vector: Point, about: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
  return moved(moved(scaled(vector, cos), cross(about, vector), sin), about, dot(about, vector) * (1 - cos));
}

function across(normal: Point): Point {
  return unit(cross(normal, Math.abs(normal[2]) < 0.9 ? Z : X));
}

export function circle(centre: Point, normal: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_STEPS + 1 }, (_, step) =>
    moved(centre, turned(across(normal), normal, (360 * step) / CIRCLE_STEPS), radius),
  );
}

export function boxOutline(centre: Point, size: Point): Point[][] {
  const corner = (bits: number): Point =>
    AXES.reduce((point, along, axis) => moved(point, along, size[axis] * (((bits >> axis) & 1) - 0.5)), centre);
  return [1, 2, 4].flatMap((bit) =>
    [0, 1, 2, 3, 4, 5, 6, 7].filter((bits) => !(bits & bit)).map((bits) => [corner(bits), corner(bits | bit)]),
  );
}

/** A square of a plane. */
export function planeOutline(centre: Point, normal: Point, half: number): Point[][] {
  const up = unit(normal);
  return [[45, 135, 225, 315, 45].map((angle) => moved(centre, turned(across(up), up, angle), Math.SQRT2 * half))];
}
