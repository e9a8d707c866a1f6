import type { Point } from '../../src/graph/layout.ts';
import { CARD, type Card, type Side } from './cards.ts';

export const LONG_WIRE = 160;
const MOST_SAG = 130;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function boxOf({ width, height }: Pick<Card, 'width' | 'height'>, [left, top]: Point): Box {
  return { left, top, right: left + width, bottom: top + height };
}

export function boxBetween(a: Point, b: Point): Box {
  return boundsOf([a, b].map((corner) => boxOf({ width: 0, height: 0 }, corner)));
}

export function boundsOf(boxes: readonly Box[]): Box {
  const all = (side: keyof Box): number[] => boxes.map((box) => box[side]);
  return {
    left: Math.min(...all('left')),
    top: Math.min(...all('top')),
    right: Math.max(...all('right')),
    bottom: Math.max(...all('bottom')),
  };
}

export function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const holds = (outer: Box, inner: Box): boolean =>
  outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top && inner.bottom <= outer.bottom;

export const centreOf = (box: Box): Point => [(box.left + box.right) / 2, (box.top + box.bottom) / 2];

export const plus = (a: Point, b: Point): Point => [Math.round(a[0] + b[0]), Math.round(a[1] + b[1])];

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];

/** A socket that the card does not draw lies at its header. */
export function socketPoint(card: Card, [x, y]: Point, side: Side, name: string): Point {
  const row = (side === 'input' ? card.inputs : card.outputs).findIndex((port) => port.name === name);
  const down = row < 0 ? CARD.header / 2 : CARD.header + CARD.padding + (row + 0.5) * CARD.row;
  return [side === 'input' ? x : x + card.width, y + down];
}

function controlPoints(from: Point, to: Point): Point[] {
  const reach = Math.min(140, Math.max(18, 0.45 * Math.abs(to[0] - from[0]) + 0.08 * Math.abs(to[1] - from[1])));
  // A long wire sags, so that it does not hide among the short ones of the nodes that it passes.
  const sag = Math.min(MOST_SAG, Math.max(0, 0.3 * (to[0] - from[0] - LONG_WIRE)));
  return [from, [from[0] + reach, from[1] + sag], [to[0] - reach, to[1] + sag], to];
}

export function curve(from: Point, to: Point): string {
  const [start, ...rest] = controlPoints(from, to);
  return `M${start}C${rest.join(' ')}`;
}

/** How near the wire between two sockets comes to a point. */
export function distanceToCurve(from: Point, to: Point, [x, y]: Point): number {
  const controls = controlPoints(from, to);
  const steps = Math.min(400, Math.ceil(Math.hypot(...minus(to, from)) / 6) + 4);
  const distances = Array.from({ length: steps + 1 }, (_, step) => {
    const [t, s] = [step / steps, 1 - step / steps];
    const weights = [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3];
    const along = (axis: number): number =>
      controls.reduce((sum, point, index) => sum + weights[index] * point[axis], 0);
    return Math.hypot(along(0) - x, along(1) - y);
  });
  return Math.min(...distances);
}

/** The convex hull of the boxes' corners, by Andrew's monotone chain. */
export function hullOf(boxes: readonly Box[]): Point[] {
  const corners = boxes.flatMap(({ left, top, right, bottom }): Point[] => [
    [left, top],
    [left, bottom],
    [right, top],
    [right, bottom],
  ]);
  corners.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turns = (a: Point, b: Point, c: Point): boolean =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const half = (points: Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of points) {
      while (chain.length > 1 && !turns(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(corners), ...half(corners.toReversed())];
}
