import { DispatchQueue } from '../../gpu/queue.ts';
import { PassTimer } from '../../gpu/timer.ts';
import { dispatchesOf, type Repeat, type Singles } from '../compile/phase.ts';
import { OPEN_GATE } from '../compile/shader.ts';
import { bytesMoved } from '../compile/traffic.ts';
import { RUN } from '../record/reduce.ts';
import type { BoundDispatch, Command } from './loader.ts';
import { Slicer } from './slicer.ts';
import type { Storage } from './storage.ts';

export interface Timing {
  readonly node: string;
  readonly label: string;
  seconds: number;
  dispatches: number;
  bytes: number;
}

export interface RunOptions {
  /** Sees the single values after each readback, and throws to abandon the run. */
  inspect(singles: ArrayBuffer): void;
  /** Passes between readbacks in innermost loops. By default each loop expects as many as it lately took. */
  readonly batch?: number;
  /** Called between the passes of loops, and between the slices of a long dispatch. What it throws abandons the run. */
  poll?(): void;
  /** Times each dispatch: by the GPU's clock if the device has one, and else by waiting for it. */
  readonly profile?: Map<string, Timing>;
  /** The gate of a loop to leave after one pass. It stays open, for the caller to close. */
  readonly pause?: number;
  /** Failed tests are passed over, so that what led to them can be looked at. */
  readonly lenient?: boolean;
}

const MAX_BATCH = 256;
/** About as many idle workgroups as one readback costs. */
const READBACK_COST = { software: 2_000, hardware: 500_000 };
/** A batch is the least of this many recent counts of passes. Where readbacks are cheap, they beat surplus passes. */
const COUNTS_KEPT = { software: 4, hardware: 1 };

/** Replays a tree of dispatch lists and loops. */
export class Executor {
  readonly slicer: Slicer;
  private readonly queue: DispatchQueue;
  private readonly staging: GPUBuffer;
  private readonly readbackCost: number;
  private readonly countsKept: number;
  private readonly recentPasses = new Map<Command, number[]>();
  private timer: PassTimer | undefined;
  /** The single values at the last readback. */
  private latest = new Uint32Array();

  constructor(
    private readonly device: GPUDevice,
    private readonly storage: Storage,
    private readonly singles: Singles,
  ) {
    const adapter = device.adapterInfo.isFallbackAdapter ? 'software' : 'hardware';
    this.readbackCost = READBACK_COST[adapter];
    this.countsKept = COUNTS_KEPT[adapter];
    this.slicer = new Slicer(device, storage.singles);
    this.queue = new DispatchQueue(device);
    this.staging = storage.memory.create(storage.singles.size, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
  }

  /** Returns the single values as the commands left them. */
  async run(commands: readonly Command[], options: RunOptions): Promise<ArrayBuffer> {
    if (options.profile && this.device.features.has('timestamp-query'))
      this.timer ??= new PassTimer(this.device, this.storage.memory);
    await this.encode(commands, OPEN_GATE, options);
    return this.synchronise(options);
  }

  /** Drivers may compile a kernel at its first dispatch. Between runs every gate is closed, so this does only that. */
  async warmUp(commands: readonly Command[]): Promise<void> {
    const gated = dispatchesOf(commands).filter(({ gate }) => gate !== OPEN_GATE);
    for (const dispatch of new Map(gated.map((each) => [each.pipeline, each])).values()) {
      this.queue.dispatch({ ...dispatch, workgroups: [1, 1, 1] });
    }
    await this.queue.readBack(this.storage.singles, this.staging, 4);
  }

  /** `openGate` is the enclosing loop's gate. It is undefined within a batch, where nothing may read back. */
  private async encode(commands: readonly Command[], openGate: number | undefined, options: RunOptions): Promise<void> {
    let branch: { gate?: number; isOpen?: boolean } = {};
    for (const [index, command] of commands.entries()) {
      if (command.kind === 'repeat') {
        await this.repeat(command, options);
        continue;
      }
      const { gate } = command;
      if (gate !== branch.gate) {
        branch = { gate, isOpen: gate === OPEN_GATE || undefined };
        // A closed gate makes a branch harmless, but not free: a large one is worth a look first.
        const isWorthALook = (): boolean =>
          Boolean(options.profile) || workgroupsBehind(commands, index) > this.readbackCost;
        if (openGate !== undefined && gate !== openGate && isWorthALook())
          branch.isOpen = new Uint32Array(await this.synchronise(options))[gate] !== 0;
      }
      if (branch.isOpen === false) continue;
      if (options.poll && this.slicer.isRisky(command)) await this.slice(command, options);
      else if (options.profile) await this.time(command, branch.isOpen, options.profile);
      else this.launch(command, branch.isOpen);
    }
  }

  private launch(dispatch: BoundDispatch, isOpen: boolean | undefined): void {
    if (dispatch.copy && isOpen) this.queue.copy(dispatch.copy);
    else this.queue.dispatch(dispatch);
  }

  private async slice(dispatch: BoundDispatch, options: RunOptions): Promise<void> {
    if (new Uint32Array(await this.synchronise(options))[dispatch.gate] === 0) return;
    await this.slicer.run(dispatch, async () => {
      if (options.profile) await this.time(dispatch, true, options.profile);
      else this.launch(dispatch, true);
      await this.synchronise(options);
      options.poll?.();
    });
  }

  private async repeat(loop: Repeat<BoundDispatch>, options: RunOptions): Promise<void> {
    // A profile is not batched, so that it counts no dispatch behind a closed gate.
    const innermost = loop.body.every((command) => command.kind === 'dispatch') && !options.profile;
    // A pass that holds loops reads back in each of them, so it is cheaper to look than to run it behind a closed gate.
    if (!innermost && new Uint32Array(await this.synchronise(options))[loop.running] === 0) return;
    if (loop.running === options.pause) return this.encode(loop.body, loop.running, options);
    const recent = this.recentPasses.get(loop) ?? [];
    let batch = recent.length ? Math.min(...recent) : 1;
    for (;;) {
      const passes = innermost ? (options.batch ?? Math.min(batch, MAX_BATCH)) : 1;
      for (let pass = 0; pass < passes; pass++)
        await this.encode(loop.body, innermost ? undefined : loop.running, options);
      const singles = await this.synchronise(options);
      const done = new Float32Array(singles)[loop.passes];
      if (new Uint32Array(singles)[loop.running] === 0) {
        this.recentPasses.set(loop, [...recent, Math.max(1, done)].slice(-this.countsKept));
        return;
      }
      options.poll?.();
      batch = Math.max(1, batch - passes, Math.floor(done / 8));
    }
  }

  private async time(
    dispatch: BoundDispatch,
    isOpen: boolean | undefined,
    profile: Map<string, Timing>,
  ): Promise<void> {
    const [{ timer, queue }, start] = [this, performance.now()];
    const take = (seconds: number): void =>
      charge(profile, dispatch, seconds, bytesMoved(dispatch.traffic, this.latest));
    if (timer) queue.dispatch(dispatch, timer.stamps(take));
    else this.launch(dispatch, isOpen);
    if (timer && !timer.full) return;
    await queue.readBack(this.storage.singles, this.staging, 4);
    if (timer) await timer.collect();
    else take((performance.now() - start) / 1000);
  }

  private async synchronise(options: RunOptions): Promise<ArrayBuffer> {
    const singles = await this.queue.readBack(this.storage.singles, this.staging, 4 * this.singles.inUse);
    this.latest = new Uint32Array(singles);
    await this.timer?.collect();
    options.inspect(singles);
    return singles;
  }
}

function charge(profile: Map<string, Timing>, { node, label }: BoundDispatch, seconds: number, bytes: number): void {
  const timing = profile.get(`${node} ${label}`) ?? { node, label, seconds: 0, dispatches: 0, bytes: 0 };
  timing.seconds += seconds;
  timing.dispatches += 1;
  timing.bytes += bytes;
  profile.set(`${node} ${label}`, timing);
}

/** The workgroups of the dispatches from `start` on that share its gate. */
function workgroupsBehind(commands: readonly Command[], start: number): number {
  const { gate } = commands[start] as BoundDispatch;
  let total = 0;
  for (const command of commands.slice(start)) {
    if (command.kind === 'repeat' || command.gate !== gate) break;
    // A copy gains from a look either way: an open gate lets the driver do it.
    total += command.workgroups[0] * command.workgroups[1] * command.workgroups[2] * (command.copy ? RUN : 1);
  }
  return total;
}
