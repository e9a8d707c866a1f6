import { AXES, circle, dot, moved, type Point, scaled, unit } from '../../../src/data/gizmo.ts';
import type { Lens } from '../lens.ts';
import type { Pixel } from '../protocol.ts';
import type { Control, Rig, Value } from './model.ts';

/** How the pointer has gone, and how to read it. */
export interface Pull {
  readonly from: Pixel;
  readonly to: Pixel;
  /** In coarse steps. */
  readonly snap: boolean;
  /** How far a length's handle goes for each metre of it. */
  readonly gain: number;
}

/** One thing on the screen to take hold of. */
export interface Grip {
  readonly control: Control;
  readonly label: string;
  /** The axis whose colour it has. */
  readonly axis?: number;
  readonly line?: readonly (Pixel | undefined)[];
  readonly knob?: { readonly at: Pixel; readonly shape: 'arrow' | 'square' | 'disc'; readonly degrees?: number };
  /** The whole parameter after a pull. A grip serves one drag, since a turn counts its laps. */
  valueAfter(pull: Pull): Value;
}

/** In pixels. */
const SIZES = { arrow: 46, ring: 62, aim: 74, scale: 80, edgeOn: 0.2 };
const TURN_STEPS = { fine: 0.5, snap: 15 };

const between = (from: Pixel, to: Pixel): Pixel => [to[0] - from[0], to[1] - from[1]];
const inSteps = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(10));

/** The grips of a handle, as a lens sees it. */
export function gripsOf(control: Control, { place }: Pick<Rig, 'place'>, lens: Lens): Grip[] {
  const { handle, value } = control;
  const { dim } = lens.stage;
  const at = place(handle.at);
  const centre = lens.project(at);
  if (!centre) return [];
  const depth = lens.depthOf(at);
  const pixel = lens.pixelWidth(depth);
  const inScene = (direction: Point): Point => moved(place(moved(handle.at, direction)), at, -1);
  const scale = Math.hypot(...inScene(AXES[0]));
  const inLocal = (step: Point): Point => AXES.map((axis) => dot(step, inScene(axis)) / scale ** 2) as unknown as Point;
  const outAt = (direction: Point, pixels: number): Pixel | undefined =>
    lens.project(moved(at, unit(inScene(direction)), pixels * pixel));
  const isEdgeOn = (direction: Point): boolean => {
    const tip = outAt(direction, 1);
    return !tip || Math.hypot(...between(centre, tip)) < SIZES.edgeOn;
  };
  // A value has no more digits than a pixel can tell apart.
  const tidy = (length: number, { snap }: Pull): number =>
    inSteps(length, 10 ** Math.floor(Math.log10(pixel / scale)) * (snap ? 100 : 1));
  const part = (typeof value === 'number' ? value : value[handle.component ?? 0]) as number;
  const withPart = (next: number): Value =>
    typeof value === 'number' ? next : value.with(handle.component ?? 0, next);
  const label = handle.component === undefined ? handle.param : `${handle.param} ${'xyz'[handle.component]}`;
  const travel = (direction: Point, { from, to }: Pull): number =>
    alongLine(lens, at, inScene(direction), to) - alongLine(lens, at, inScene(direction), from);

  if (handle.kind === 'length') {
    if (isEdgeOn(handle.along)) return [];
    const valueAfter = (pull: Pull): Value => withPart(tidy(part + travel(handle.along, pull) / pull.gain, pull));
    return [{ control, label, axis: handle.component, knob: { at: centre, shape: 'square' }, valueAfter }];
  }
  if (handle.kind === 'move') {
    const position = value as number[];
    const arrows = AXES.slice(0, dim).flatMap((along, axis): Grip[] => {
      const [tail, tip] = [outAt(along, 10), outAt(along, SIZES.arrow)];
      if (!tip || isEdgeOn(along)) return [];
      const knob = { at: tip, shape: 'arrow', degrees: degreesOf(between(centre, tip)) } as const;
      const valueAfter = (pull: Pull): Value => position.with(axis, tidy(position[axis] + travel(along, pull), pull));
      return [{ control, label: `${label} ${'xyz'[axis]}`, axis, line: [tail, tip], knob, valueAfter }];
    });
    const valueAfter = (pull: Pull): Value => {
      const step = inLocal(lens.across(between(pull.from, pull.to), depth));
      return position.map((start, axis) =>
        Math.abs(step[axis]) < 1e-9 * lens.reach ? start : tidy(start + step[axis], pull),
      );
    };
    return [...arrows, { control, label, knob: { at: centre, shape: 'disc' }, valueAfter }];
  }
  if (handle.kind === 'turn') {
    const about = unit(inScene(handle.about));
    // The screen's angles run clockwise.
    const sense = dot(about, dim === 2 ? lens.forward : moved(at, lens.eye, -1)) > 0 ? 1 : -1;
    let turn = 0;
    const valueAfter = ({ from, to, snap }: Pull): Value => {
      const swept = degreesOf(between(centre, to)) - degreesOf(between(centre, from));
      turn = swept + 360 * Math.round((turn - swept) / 360);
      return withPart(inSteps(part + sense * turn, TURN_STEPS[snap ? 'snap' : 'fine']));
    };
    const line = circle(at, about, SIZES.ring * pixel).map((point) => lens.project(point));
    return [{ control, label, axis: handle.component, line, valueAfter }];
  }
  if (handle.kind === 'scale') {
    const reach = (pixelAt: Pixel): number => Math.max(1, Math.hypot(...between(centre, pixelAt)));
    const valueAfter = ({ from, to, snap }: Pull): Value =>
      withPart(Number(((part * reach(to)) / reach(from)).toPrecision(snap ? 1 : 3)));
    const corner: Pixel = [centre[0] + Math.SQRT1_2 * SIZES.scale, centre[1] - Math.SQRT1_2 * SIZES.scale];
    return [{ control, label, knob: { at: corner, shape: 'square' }, valueAfter }];
  }
  const direction = unit(value as unknown as Point);
  const tip = outAt(direction, SIZES.aim);
  const valueAfter = ({ from, to, snap }: Pull): Value => {
    const arm = moved(scaled(unit(inScene(direction)), SIZES.aim * pixel), lens.across(between(from, to), depth));
    return unit(inLocal(arm)).map((share) => inSteps(share, snap ? 0.5 : 0.01));
  };
  return tip ? [{ control, label, line: [centre, tip], knob: { at: tip, shape: 'disc' }, valueAfter }] : [];
}

function degreesOf([x, y]: Pixel): number {
  return (Math.atan2(y, x) * 180) / Math.PI;
}

/** How many `step`s from `start` the line comes nearest to the ray through a pixel. */
function alongLine(lens: Lens, start: Point, step: Point, pixel: Pixel): number {
  const origin = lens.unproject(pixel, 0);
  const ray = unit(moved(lens.unproject(pixel, 1), origin, -1));
  const sideways = moved(step, ray, -dot(step, ray));
  return dot(moved(origin, start, -1), sideways) / dot(sideways, sideways);
}
