import { componentsOf, type Data } from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import { isArray } from '../record/ops.ts';
import type { Placement } from './bindings.ts';
import { copyLaunches, moveLaunches } from './copies.ts';
import { fuse } from './fuse.ts';
import { labelOf } from './fused.ts';
import { findLifetimes } from './lifetimes.ts';
import { type BufferPlan, planBuffers } from './plan-buffers.ts';
import type { Scheduled } from './schedule.ts';
import { type Launch, launchOf, OPEN_GATE } from './shader.ts';
import { type CopyStep, type KernelStep, type Resolve, type Step, toSteps } from './steps.ts';
import { SLICE } from './threads.ts';

export interface Dispatch extends Launch {
  readonly kind: 'dispatch';
  readonly node: string;
  readonly label: string;
  /** The word of the single values that must be non-zero for it to do anything. */
  readonly gate: number;
}

export interface Repeat<Item> {
  readonly kind: 'repeat';
  /** The words of the single values that hold its gate and its count of passes. */
  readonly running: number;
  readonly passes: number;
  readonly body: readonly (Item | Repeat<Item>)[];
}

/** Each dispatch once, from loops of any depth. */
export function dispatchesOf<Item extends { readonly kind: 'dispatch' }>(
  commands: readonly (Item | Repeat<Item>)[],
): Item[] {
  return commands.flatMap((command) => ('body' in command ? dispatchesOf(command.body) : [command]));
}

/** Work that runs as a whole: set-up, the first state, a frame, or reading a wire. */
export interface Phase {
  readonly commands: readonly (Dispatch | Repeat<Dispatch>)[];
  readonly buffers: BufferPlan;
  readonly resolve: Resolve;
}

/** Gives each single value its words in the one buffer that holds them all. */
export class Singles {
  private readonly words = new Map<number, number>();
  private used = SLICE.last + 1;
  /** Twice the recorded values, since lowering may add a temporary for each. */
  readonly length: number;

  constructor(all: readonly Data[]) {
    this.length = all.reduce((sum, data) => sum + (isArray(data) ? 0 : 2 * componentsOf(data.type)), this.used);
  }

  wordOf(data: Data): number {
    if (!this.words.has(data.id)) {
      this.words.set(data.id, this.used);
      this.used += componentsOf(data.type);
    }
    return this.words.get(data.id) as number;
  }

  /** The words handed out so far: all that a readback needs. */
  get inUse(): number {
    return this.used;
  }
}

export interface Target {
  readonly limits: Limits;
  readonly library: ReadonlyMap<string, string>;
  readonly reuseBuffers: boolean;
  readonly fuse: boolean;
  readonly singles: Singles;
  /** The `current` of each carry by its `last`: a carried single value has one place. */
  readonly currentOf: ReadonlyMap<Data, Data>;
}

export interface PhaseSpec {
  readonly items: readonly Scheduled[];
  readonly resolve: Resolve;
  /** Copies into the state, made last. */
  readonly commits?: readonly CopyStep[];
  /** Values wanted afterwards: until the next phase runs, or for good if `keepResults`. */
  readonly results?: readonly Data[];
  readonly keepResults?: boolean;
}

export function compilePhase(
  { items, resolve, commits = [], results = [], keepResults }: PhaseSpec,
  target: Target,
): Phase {
  const wanted = [...results, ...commits.map(({ from }) => from)];
  const kernels = fuse(items, wanted, { resolve, limits: target.limits, merge: target.fuse });
  const steps = [...toSteps(kernels, resolve), ...commits];
  const state = new Set(commits.map(({ to }) => to));
  const lifetimes = findLifetimes(steps, results, resolve, state);
  const buffers = planBuffers(lifetimes, new Set(keepResults ? results : []), target.limits, target.reuseBuffers);
  const home = (data: Data): Data => target.currentOf.get(resolve(data)) ?? resolve(data);
  const placement: Placement = {
    limits: target.limits,
    resolve,
    storageOf: (data) => buffers.slotsOf.get(resolve(data)) ?? (isArray(data) ? resolve(data) : home(data)),
    wordOf: (data) => target.singles.wordOf(home(data)),
  };
  return { commands: toCommands(steps, placement, target.library), buffers, resolve };
}

function toCommands(steps: readonly Step[], placement: Placement, library: Target['library']): Phase['commands'] {
  const commands: (Dispatch | Repeat<Dispatch>)[] = [];
  const add = (step: CopyStep | KernelStep, label: string, launches: (gate: number) => readonly Launch[]): void => {
    const gate = step.gate ? placement.wordOf(step.gate) : OPEN_GATE;
    for (const launch of launches(gate)) commands.push({ kind: 'dispatch', node: step.node, label, gate, ...launch });
  };
  let moves: CopyStep[] = [];
  const flushMoves = (): void => {
    if (moves.length) add(moves[0], 'copy', (gate) => moveLaunches(moves, gate, placement));
    moves = [];
  };
  for (const step of steps) {
    if (step.kind === 'copy' && placement.storageOf(step.from) === placement.storageOf(step.to)) continue;
    const isMove = step.kind === 'copy' && !isArray(step.from);
    if (!isMove || moves[0]?.gate !== step.gate) flushMoves();
    if (isMove) moves.push(step);
    else if (step.kind === 'copy') add(step, 'copy', (gate) => copyLaunches(step, gate, placement));
    else if (step.kind === 'kernel')
      add(step, labelOf(step.kernel), (gate) => [launchOf(step.kernel, gate, placement, library)]);
    else {
      const { running, pass } = step.loop.op;
      const body = toCommands(step.body, placement, library);
      if (!pass) commands.push(...body);
      else
        commands.push({
          kind: 'repeat',
          running: placement.wordOf(running.current),
          passes: placement.wordOf(pass.current),
          body,
        });
    }
  }
  flushMoves();
  return commands;
}
