import type { Data, Rows } from '../../data/data.ts';
import { InputError, SimulationError } from '../../errors.ts';
import { formatBytes } from '../../gpu/layout.ts';
import { DeviceFault } from '../../gpu/queue.ts';
import type { Phase } from '../compile/phase.ts';
import type { Program } from '../compile/program.ts';
import { OPEN_GATE } from '../compile/shader.ts';
import { isArray } from '../record/ops.ts';
import type { Report } from '../record/reports.ts';
import type { Trace } from '../trace/trace.ts';
import { Executor, type RunOptions } from './executor.ts';
import { type Command, checkUserSources, loadPhase } from './loader.ts';
import { loadPart, matchState, type SavedPart, socketOf } from './snapshot.ts';
import { Storage } from './storage.ts';

/** Thrown when work did not fit its rows. The simulation grows them, and redoes the work. */
export class Overflow {
  constructor(readonly needs: readonly { rows: Rows; needed: number }[]) {}
}

export interface Warning {
  /** Equal for recurrences of one warning. */
  readonly key: string;
  readonly node: string;
  readonly message: string;
}

export interface Outcome {
  readonly singles: ArrayBuffer;
  readonly warnings: readonly Warning[];
}

/** One program on a device, with its state. */
export class Runtime {
  readonly storage: Storage;
  /** The newest trace with the program's fingerprint: it has the current parameters. */
  trace: Trace;
  private readonly executor: Executor;
  private readonly loaded = new Map<Phase, Promise<Command[]>>();
  private readonly readers = new Map<string, Phase>();
  private readonly initialisers = new Map<string, Phase>();

  constructor(
    private readonly device: GPUDevice,
    readonly program: Program,
    private readonly kernels: ReadonlyMap<string, string>,
    private readonly poll?: () => void,
  ) {
    this.trace = program.trace;
    this.storage = new Storage(device, program);
    this.executor = new Executor(device, this.storage, program.singles);
    device.queue.writeBuffer(this.storage.singles, 4 * OPEN_GATE, Uint32Array.of(1));
  }

  /** Takes the live parameters of a trace. */
  adopt(trace: Trace): void {
    this.trace = trace;
    this.executor.slicer.forget();
    for (const op of trace.recorder.ops) {
      if (op.kind === 'upload' && !isArray(op.data)) this.storage.write(this.own(op.data), op.values);
    }
  }

  /** The program's Data that stands where `data` does in the current trace. */
  own(data: Data): Data {
    return this.program.trace.recorder.allData[data.id];
  }

  stored(path: string): Data {
    return this.program.trace.simulation.state.find((part) => part.path === path)?.carry.first as Data;
  }

  reader(roots: readonly Data[]): Phase {
    const key = roots.map(({ id }) => id).join();
    if (!this.readers.has(key)) this.readers.set(key, this.program.read(roots.map((root) => this.own(root))));
    return this.readers.get(key) as Phase;
  }

  /** The phase that gives these state sockets their first values. */
  initialiser(sockets: ReadonlySet<string>): Phase {
    const key = [...sockets].join();
    if (!this.initialisers.has(key))
      this.initialisers.set(
        key,
        this.program.initialise((path) => sockets.has(socketOf(path))),
      );
    return this.initialisers.get(key) as Phase;
  }

  /** Takes the buffers that last. The frame's come first: they are the most, and the other phases borrow them. */
  async allocate(): Promise<void> {
    const { program, storage, device } = this;
    await checkUserSources(device, this.trace.recorder);
    device.pushErrorScope('out-of-memory');
    storage.reserve(program.setUp);
    storage.reserve(program.advance);
    for (const { carry } of program.trace.simulation.state) storage.locate(carry.first, 0);
    if (await device.popErrorScope()) {
      throw new InputError(
        `The graph needs ${formatBytes(storage.memory.bytes)}, more than the adapter has free. Lower the resolution.`,
      );
    }
  }

  /** Compiles the kernels of several phases together, which keeps the compiler's threads busy. */
  async preload(phases: readonly Phase[]): Promise<void> {
    // A fault is met again when its phase runs.
    await Promise.allSettled(phases.map((phase) => this.load(phase)));
    this.poll?.();
  }

  /** Does all the compiling that the first frame would otherwise wait for. */
  async prepareFrames(): Promise<void> {
    await this.executor.warmUp(await this.load(this.program.advance));
  }

  private load(phase: Phase): Promise<Command[]> {
    if (!this.loaded.has(phase)) {
      const loading = loadPhase(this.device, phase, this.storage, this.kernels, this.poll);
      this.loaded.set(phase, loading);
      loading.catch((error) => error instanceof InputError || this.loaded.delete(phase));
    }
    return this.loaded.get(phase) as Promise<Command[]>;
  }

  async run(phase: Phase, frame: number, options: Omit<RunOptions, 'inspect'>): Promise<Outcome> {
    const commands = await this.load(phase);
    const watched = this.trace.recorder.reports.map((report) => ({
      report,
      word: this.program.wordOf(this.own(report.status)),
    }));
    const fired = (singles: ArrayBuffer): { report: Report; values: number[] }[] => {
      const words = new Float32Array(singles);
      return watched
        .filter(({ word }) => words[word] > 0)
        .map(({ report, word }) => ({ report, values: [...words.subarray(word + 1, word + 4)] }));
    };
    const inspect = (singles: ArrayBuffer): void => {
      const reports = fired(singles);
      const needs = reports.flatMap(({ report: { outcome }, values }) =>
        outcome.severity === 'overflow' ? [{ rows: outcome.rows, needed: values[0] }] : [],
      );
      // An overflow drops data, and that may be what caused an error.
      if (needs.length) throw new Overflow(needs);
      for (const { report, values } of reports) {
        const { node, outcome } = report;
        if (outcome.severity === 'error' && !options.lenient)
          throw new (outcome.error ?? SimulationError)(outcome.message(values), frame, node);
      }
    };
    try {
      const singles = await this.executor.run(commands, { ...options, inspect });
      const warnings = fired(singles).flatMap(({ report: { node, outcome, status }, values }) => {
        this.storage.write(this.own(status), []);
        const key = `${node} ${this.trace.recorder.reports.filter((other) => other.node === node).findIndex((other) => other.status === status)}`;
        const warns = outcome.severity === 'warning' && !options.lenient;
        return warns ? [{ key, node, message: outcome.message(values) }] : [];
      });
      return { singles, warnings };
    } catch (error) {
      this.abandon();
      if (!(error instanceof DeviceFault)) throw error;
      throw new SimulationError(
        `the GPU failed (${error.message.split('\n')[0]}). Lower the resolution, or run "sluice doctor".`,
        frame,
      );
    }
  }

  /**
   * Takes over each state socket whose parts still have their shape, by name. New attributes stay zero.
   * Returns the sockets that it could not take.
   */
  inherit(older: Runtime | undefined): ReadonlySet<string> {
    const before = new Map(older?.program.trace.simulation.state.map(({ path, carry }) => [path, carry.first]));
    const { kept, restarted, needs } = matchState(before, this.program);
    if (needs.length) throw new Overflow(needs);
    const encoder = this.device.createCommandEncoder();
    for (const [from, to] of kept) this.storage.copyFrom((older as Runtime).storage, from, to, encoder);
    this.device.queue.submit([encoder.finish()]);
    return restarted;
  }

  /** Takes over a saved state as `inherit` does. */
  restore(parts: ReadonlyMap<string, SavedPart>): void {
    const { kept, restarted, added, needs } = matchState(parts, this.program);
    if (needs.length) throw new Overflow(needs);
    for (const [from, to] of kept) loadPart(this.device, this.storage, from, to);
    const { state } = this.program.trace.simulation;
    const clock = state.filter(({ path, initial }) => !initial && restarted.has(path)).map(({ carry }) => carry.first);
    for (const data of [...added, ...clock]) this.storage.write(data, []);
  }

  /** Closes the gates and clears the reports of a run that stopped half way. */
  private abandon(): void {
    const { ops, reports } = this.program.trace.recorder;
    for (const { status } of reports) this.storage.write(status, []);
    for (const op of ops) if (op.kind === 'loop') this.storage.write(op.running.current, []);
  }
}
