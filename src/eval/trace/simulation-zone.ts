import { type Data, SINGLE } from '../../data/data.ts';
import { numberOf, type Small } from '../../data/small.ts';
import { leavesOf, mapLeaves } from '../../data/wire.ts';
import { InputError, RunawayError } from '../../errors.ts';
import { linksOf, own } from '../../graph/schema.ts';
import { CONSTRUCTS } from '../../graph/signature.ts';
import { carry } from '../record/loops.ts';
import { type Carry, inputsOf, isArray, type LoopOp } from '../record/ops.ts';
import { inlineKernel, type Recorder } from '../record/recorder.ts';
import { checked, notFinite } from '../record/reports.ts';
import type { Build } from './builds.ts';
import { isBypassed } from './bypass.ts';
import { allClear, guardSpeeds, guardState } from './health.ts';
import type { Scope } from './scope.ts';
import { firstState, nextState, type State } from './zones.ts';

/** One array or single value of the state. Between frames it is stored in `carry.first`. */
export interface StatePart {
  /** Its socket and its place in that wire, such as `particles.attributes.velocity`. The clock's start with `$`. */
  readonly path: string;
  readonly carry: Carry;
  /** Absent for the clock, which the CPU sets. */
  readonly initial?: Data;
  /** The step adds it, so it starts at zero. */
  readonly added?: boolean;
}

export interface SimulationZone {
  readonly loop: LoopOp;
  readonly build: Required<Omit<Build, 'definition'>>;
  readonly state: readonly StatePart[];
  /** The state sockets as they stand between frames. */
  readonly sockets: State;
  /** Needing these tests the stored state for non-finite values. */
  readonly guards: readonly Data[];
  /** The same test of the state that a frame ends with: 1 if it is fit to store. */
  readonly healthy: Data;
  /** The length of a substep. */
  readonly dt: Data;
  readonly fps: number;
  readonly frames: number;
}

/** Records the Simulation zone as the loop of substeps in one frame. A graph without one only has time pass. */
export function buildSimulation(scope: Scope): SimulationZone {
  const { recorder } = scope.tracer;
  const [end, second] = Object.keys(scope.level.nodes).filter((id) => scope.level.nodes[id].type === 'simulation-end');
  if (second)
    throw new InputError(
      `a graph has one Simulation zone, and "${end}" ends another. Carry both states in one.`,
      second,
    );
  const beginning = end === undefined ? undefined : (scope.level.nodes[end].zone as string);
  const setting = (name: keyof typeof CONSTRUCTS.simulation.params): number =>
    beginning
      ? (scope.at(beginning, () => scope.fixedParam(beginning, name)) as number)
      : CONSTRUCTS.simulation.params[name].default;

  const { clock } = recorder;
  const start = beginning ? firstState(scope, beginning) : {};
  const zoneOutputs = {
    time: { ...numberOf(clock.time, 's'), rate: recorder.upload('f32', SINGLE, [1]) },
    step: numberOf(recorder.compute('f32', 'f32(step)', { step: clock.step }), '1'),
  };
  return scope.at(end ?? 'simulation', () => {
    const steps = beginning !== undefined && !isBypassed(scope, end);
    let after = start;
    const carried = carry(recorder, start, (current) => {
      after = steps ? nextState(scope, end, current, zoneOutputs) : current;
      return after;
    });
    const build = {
      path: recorder.node,
      inputs: start,
      outputs: carried.last,
      pass: { before: carried.current, after },
    };
    scope.tracer.builds.push(build);
    const dt = steps
      ? (scope.inputs(end, CONSTRUCTS['simulation-end'].inputs).dt as Small | undefined)?.value
      : undefined;
    if (steps) checkWiring(scope, end, start, dt !== undefined);
    if (beginning && !steps) scope.provide(beginning, { ...carried.current, ...zoneOutputs });
    if (beginning) scope.provide(end, carried.current);

    const stored = (like: Data): Data => recorder.data(like.type, like.set);
    const given = leavesOf(start);
    const parts: StatePart[] = [...carried.carries].map(([path, part]) => ({
      path,
      carry: { ...part, first: stored(part.first) },
      initial: part.first,
      added: !given.has(path),
    }));
    const ticks = tick(recorder, dt ?? clock.remaining, setting('maxSubsteps'));
    const clockParts = Object.entries(ticks).map(([name, [current, next]]) => ({
      path: `$${name}`,
      carry: { first: stored(current), current, next, last: stored(current) },
    }));
    const state = [...parts, ...clockParts];
    const carryAt = (path: string): Carry => state.find((part) => part.path === path)?.carry as Carry;
    const loop: LoopOp = {
      kind: 'loop',
      node: recorder.node,
      carries: state.map((part) => part.carry),
      running: carryAt('$running'),
      pass: carryAt('$substeps'),
    };
    recorder.ops.push(loop);
    const kept = mapLeaves(carried.current, (_, path) => carryAt(path).first);
    const changed = (path: string): Data | undefined => {
      const { current, next } = carryAt(path);
      return next === current ? undefined : next;
    };
    const speedLimit = recorder.upload('f32', SINGLE, [setting('speedLimit')]);
    return {
      loop,
      build,
      state,
      sockets: carried.current,
      guards: guardState(recorder, carried.current, (path) => given.get(path)),
      healthy: allClear(recorder, [
        ...guardState(recorder, carried.last, changed),
        ...guardSpeeds(recorder, [kept, carried.last], speedLimit, changed),
      ]),
      dt: dt ?? clock.remaining,
      fps: setting('fps'),
      frames: setting('frames'),
    };
  });
}

/** Catches the slips that leave a zone running but wrong: steps that the clock ignores, and state that goes nowhere. */
function checkWiring(scope: Scope, end: string, state: State, hasDt: boolean): void {
  const { recorder } = scope.tracer;
  const { zone, inputs } = scope.level.nodes[end];
  const stepper = recorder.ops.find((op) => op.kind === 'kernel' && inputsOf(op).includes(recorder.clock.remaining));
  if (stepper && !hasDt) {
    throw new InputError(
      `input "dt" is not wired, so each step of "${stepper.node}" would count as a whole frame. Wire that dt here.`,
    );
  }
  const links = linksOf(scope.level);
  // A value that is only kept, to be shown, starts from a source of its own.
  const isReadElsewhere = (name: string): boolean =>
    links.filter((link) => link === own(scope.level.nodes[zone as string].inputs, name)).length > 1;
  for (const [name, wire] of Object.entries(state)) {
    if (![...leavesOf(wire).values()].some(isArray)) continue;
    if (!own(inputs, name))
      recorder.warn(`input "${name}" is not wired, so that state never changes. Wire the step's result here.`);
    else if (!links.includes(`${zone}.${name}`) && isReadElsewhere(name))
      recorder.warn(`nothing reads ${zone}.${name}, so each step starts afresh. Feed the step from it.`);
  }
}

/** The clock's values before and after a substep. */
function tick(recorder: Recorder, wiredDt: Data, maxSubsteps: number): Record<string, [Data, Data]> {
  const { time, previousTime, step, remaining, frameEnd } = recorder.clock;
  const [substeps, running] = [recorder.data('f32', SINGLE), recorder.data('u32', SINGLE)];
  const cap = recorder.upload('f32', SINGLE, [maxSubsteps]);
  const sane = checked(recorder, wiredDt, {
    when: `${notFinite('dt')} || dt <= 0.0 || dt > 1.01 * remaining`,
    args: { dt: wiredDt, remaining },
    values: ['dt', 'remaining'],
    severity: 'error',
    message: ([dt, left]) =>
      `dt is ${dt.toPrecision(3)} s with ${left.toPrecision(3)} s of the frame left. Wire dt through a Substep node, from a positive limit.`,
  });
  // Steps may lengthen again, but not by this much.
  const hopeless = 'remaining > 1000.0 * cap * dt';
  const remedy = 'If such steps are meant, raise maxSubsteps or fps; if not, the flow has blown up.';
  const dt = checked(recorder, sane, {
    when: `(substeps + 1.0 >= cap && remaining > 1.01 * dt) || (dt > 0.0 && ${hopeless})`,
    args: { dt: wiredDt, remaining, substeps, cap },
    values: ['cap', 'dt', 'substeps + 1.0'],
    severity: 'error',
    error: RunawayError,
    message: ([count, size, taken]) =>
      taken < count
        ? `substeps of ${size.toPrecision(3)} s cannot finish the frame in the ${count} allowed. ${remedy}`
        : `the frame is not done after ${count} substeps, the last of ${size.toPrecision(3)} s. ${remedy}`,
  });
  const next = recorder.kernel({
    ...inlineKernel(
      `let left = select(0.0, remaining - dt, remaining > 1.01 * dt);
      args::set_left(left);
      args::set_now(frame_end - left);
      args::set_steps(step + 1u);
      args::set_passes(substeps + 1.0);
      args::set_running(u32(left > 0.0 && dt > 0.0 && substeps + 1.0 < cap && !(${hopeless})));`,
      { dt, remaining, frame_end: frameEnd, step, substeps, cap },
    ),
    write: { left: 'f32', now: 'f32', steps: 'u32', passes: 'f32', running: 'u32' },
  });
  return {
    time: [time, next.now],
    previousTime: [previousTime, time],
    step: [step, next.steps],
    remaining: [remaining, next.left],
    frameEnd: [frameEnd, frameEnd],
    substeps: [substeps, next.passes],
    running: [running, next.running],
  };
}
