import { componentsOf, type Data, sizeOf } from '../data/data.ts';
import type { Small } from '../data/small.ts';
import type { Wire } from '../data/wire.ts';
import { InputError, suggest } from '../errors.ts';
import type { Graph } from '../graph/schema.ts';
import type { Library } from './node.ts';
import { inputsOf } from './record/ops.ts';
import { describeRemark, type Published, type Remark } from './record/recorder.ts';
import { Evaluator, type SimulationOptions, type Update } from './run/evaluator.ts';
import type { Timing } from './run/executor.ts';
import type { Reading } from './run/reading.ts';
import type { Runtime } from './run/runtime.ts';
import { matchState, type Snapshot } from './run/snapshot.ts';
import type { Storage } from './run/storage.ts';
import { type SavedWarning, WarningLog } from './run/warnings.ts';
import type { Observer } from './trace/observers.ts';
import type { Trace } from './trace/trace.ts';

export type { SimulationOptions, Update };

/** A running graph. Its methods take turns: each waits for the calls made before it. */
export class Simulation {
  /** How often `touch` was called. */
  touches = 0;
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly evaluator: Evaluator) {}

  static async create(
    device: GPUDevice,
    library: Library,
    graph: Graph,
    options: SimulationOptions = {},
  ): Promise<Simulation> {
    const evaluator = new Evaluator(device, library, graph, options);
    await evaluator.compile(graph, undefined);
    return new Simulation(evaluator);
  }

  get frame(): number {
    return this.evaluator.frame;
  }

  set frame(frame: number) {
    this.evaluator.frame = frame;
  }

  /** Substeps so far. */
  get steps(): number {
    return this.evaluator.steps;
  }

  set steps(steps: number) {
    this.evaluator.steps = steps;
  }

  /** While set, each dispatch is timed into it. That is slow. */
  get profile(): Map<string, Timing> | undefined {
    return this.evaluator.profile;
  }

  set profile(profile: Map<string, Timing> | undefined) {
    this.evaluator.profile = profile;
  }

  get graph(): Graph {
    return this.evaluator.document;
  }

  get time(): number {
    return this.evaluator.time;
  }

  /** The length of a run, as the graph gives it. */
  get frames(): number {
    return this.runtime.trace.simulation.frames;
  }

  get fps(): number {
    return this.evaluator.epoch.fps;
  }

  get gpuBytes(): number {
    return this.runtime.storage.memory.bytes;
  }

  /** The most that a snapshot takes. */
  get stateBytes(): number {
    const parts = this.runtime.trace.simulation.state.map(({ carry }) => carry.first);
    return parts.reduce((sum, { set, type }) => sum + 4 * sizeOf(set) * componentsOf(type), 0);
  }

  get warnings(): string[] {
    return this.remarks.map(describeRemark);
  }

  get remarks(): Remark[] {
    return [...this.runtime.trace.recorder.remarks, ...this.evaluator.log.remarks];
  }

  /** Equal for graphs with the same first state. */
  get origin(): string {
    return this.evaluator.origin;
  }

  /** Equal for graphs that give the same frames. */
  get edition(): string {
    return this.evaluator.edition;
  }

  /** The run started from another first state than the graph's. */
  get needsReset(): boolean {
    return this.evaluator.needsReset;
  }

  /** It has no state, and nothing in it depends on the time. */
  get isStill(): boolean {
    const { ops, clock } = this.runtime.trace.recorder;
    return this.state.size === 0 && !ops.some((op) => op.kind === 'kernel' && inputsOf(op).includes(clock.time));
  }

  /** Of the running graph. Each edit makes another. */
  get trace(): Trace {
    return this.runtime.trace;
  }

  /** Every compiled wire, by the path that `read` takes. */
  get wires(): ReadonlyMap<string, Wire> {
    return this.runtime.trace.wires;
  }

  /** The wires that carry the state, by the path that `read` takes. */
  get state(): Map<string, Wire> {
    const { loop, sockets } = this.runtime.trace.simulation;
    return new Map(Object.entries(sockets).map(([name, wire]) => [`${loop.node}.${name}`, wire]));
  }

  published(role: string): Published[] {
    return [...this.runtime.trace.recorder.published.values()].filter((item) => item.role === role);
  }

  /** Simulates one frame. If it fails, this throws and the state stays as the last frame left it. */
  advance(): Promise<void> {
    return this.inTurn(() => this.evaluator.step(this.profile));
  }

  /** Simulates one substep, and pauses there. The frame counts once its last is done. */
  substep(): Promise<void> {
    return this.inTurn(() => this.evaluator.step(this.profile, true));
  }

  /** The substeps done of a frame that is paused half way. Snapshots, edits and touches are of that frame's start. */
  get substepsIn(): number {
    return this.evaluator.midFrame?.substeps ?? 0;
  }

  /** Goes back to the start of a frame that is paused half way. */
  rewind(): Promise<void> {
    return this.inTurn(() => this.evaluator.rewind());
  }

  /** Times the next frame and takes it back. It gives the time of each dispatch, and the memory of each node. */
  measure(): Promise<{ timings: Timing[]; bytes: Map<string, number> }> {
    return this.inTurn(() => this.evaluator.measure());
  }

  snapshot(): Promise<Snapshot> {
    return this.inTurn(async () => this.evaluator.midFrame?.start ?? this.evaluator.save());
  }

  /** The state sockets that a snapshot has nothing for, or something of another shape. They would start afresh. */
  misfits({ parts }: Pick<Snapshot, 'parts'>): string[] {
    return [...matchState(parts, this.runtime.program).restarted];
  }

  /** Restoring it adds nothing, loses nothing, and keeps its clock. */
  fits(snapshot: Snapshot): boolean {
    const { state, fps } = this.runtime.trace.simulation;
    const isAlike = state.length === snapshot.parts.size && state.every(({ path }) => snapshot.parts.has(path));
    return isAlike && fps === snapshot.epoch.fps && this.misfits(snapshot).length === 0;
  }

  /** Carries on from a snapshot, which may be of another graph: the state is matched by name, as after an edit. */
  restore(snapshot: Snapshot): Promise<void> {
    return this.inTurn(() => this.evaluator.load(snapshot));
  }

  /** Carries on with an edited graph. If it does not compile, this throws and the last good graph stays. */
  update(graph: Graph): Promise<Update> {
    return this.inTurn(() => this.evaluator.rewind().then(() => this.evaluator.carryOn(graph)));
  }

  /** The wires of any graph, as far as they can be built. They tell their types, and cannot be read. */
  survey(graph: Graph): Promise<Map<string, Wire>> {
    return this.inTurn(() => this.evaluator.survey(graph));
  }

  /** The warnings that the run has raised so far, as JSON. */
  savedWarnings(): SavedWarning[] {
    return this.evaluator.log.save();
  }

  /** Forgets those warnings, and takes any saved ones in their place. */
  forgetWarnings(saved: readonly SavedWarning[] = []): void {
    this.evaluator.log = new WarningLog(saved);
  }

  /** Sets or removes the observer of a name. It stays through edits and resets. */
  observe(name: string, observer: Observer | undefined): Promise<void> {
    return this.inTurn(() => this.evaluator.observe(name, observer));
  }

  /** What an observer recorded. It holds until the graph next compiles, as any reading may make it do. */
  observed<Value>(name: string): Value {
    const observation = this.runtime.trace.observed.get(name) ?? { error: new InputError('Nothing is observed.') };
    if ('error' in observation) throw observation.error;
    return observation.value as Value;
  }

  /** What an observer recorded, computed from the state as it stands. */
  readObserved<Value>(name: string): Promise<Reading<Value>> {
    return this.inTurn(() => this.evaluator.evaluate(() => this.observed<Value>(name)));
  }

  /** Computes what `find` gives from the state as it stands. No test fails or warns, so a broken step can be read. */
  examine<Value>(find: () => Value): Promise<Reading<Value>> {
    return this.inTurn(() => this.evaluator.evaluate(find, true));
  }

  /** While set, every reading is as by `examine`. */
  set isLenient(isLenient: boolean) {
    this.evaluator.isLenient = isLenient;
  }

  /** Computes values that an observer recorded, after giving some of its uploads other contents. */
  compute<Value>(value: Value, given: ReadonlyMap<Data, ArrayLike<number>> = new Map()): Promise<Reading<Value>> {
    return this.inTurn(() =>
      this.evaluator.evaluate(() => {
        for (const [data, values] of given) this.runtime.storage.write(this.runtime.own(data), values);
        return value;
      }),
    );
  }

  /** Lets `change` write to the stored state between frames. It gets each part by its path, such as `particles.count`. */
  touch(change: (parts: ReadonlyMap<string, Data>, storage: Storage) => void | Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      await this.evaluator.rewind();
      const { program, storage } = this.runtime;
      this.touches += 1;
      await change(new Map(program.trace.simulation.state.map(({ path, carry }) => [path, carry.first])), storage);
    });
  }

  reset(): Promise<void> {
    return this.inTurn(() => this.evaluator.reset());
  }

  probes(): Promise<Record<string, number>> {
    return this.inTurn(async () => {
      const reading = await this.evaluator.evaluate(() =>
        Object.fromEntries(this.published('probe').map(({ name, value }) => [name, (value as Small).value])),
      );
      return Object.fromEntries(Object.entries(reading.value).map(([name, data]) => [name, reading.single(data)[0]]));
    });
  }

  /** Any wire, by "node.socket" or "group/node.socket", computed on the side from the state as it stands. */
  read<Value extends Wire>(path: string): Promise<Reading<Value>> {
    const find = (): Value => {
      const { wires } = this.runtime.trace;
      if (!wires.has(path)) throw new InputError(`No wire "${path}" was compiled. ${suggest(path, [...wires.keys()])}`);
      return wires.get(path) as Value;
    };
    return this.inTurn(() => this.evaluator.evaluate(find));
  }

  readPublished<Value>({ role, name }: Published): Promise<Reading<Value>> {
    return this.inTurn(() =>
      this.evaluator.evaluate(() => this.published(role).find((item) => item.name === name)?.value as Value),
    );
  }

  destroy(): void {
    this.runtime.storage.memory.destroy();
  }

  private get runtime(): Runtime {
    return this.evaluator.runtime;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => this.evaluator.host.rollBack());
    return result;
  }
}
