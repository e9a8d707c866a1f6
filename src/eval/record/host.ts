import type { Data } from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import { embeddedFirst } from '../../io/embedded.ts';
import type { ReadFile } from '../../io/mesh-file.ts';
import type { Op } from './ops.ts';
import type { Recorder } from './recorder.ts';

/** An array on the CPU, component by component. */
export type Planes = readonly ArrayLike<number>[];

export type { ReadFile };

/** Thrown through a trace that has to wait for a task. The compiler waits, and traces again. */
export class Pending {
  constructor(readonly done: Promise<unknown>) {}
}

type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** What outlives one compile: grown capacities and the results of CPU set-up tasks. */
export class Host {
  /** Runs the ops of an unfinished trace that lead to an array, and spoils that trace. Absent where there is no GPU. */
  evaluate?: (recorder: Recorder, ops: readonly Op[], data: Data) => Promise<Planes>;
  /** The copies of files within the graph that is being traced. */
  files?: Readonly<Record<string, string>>;
  readonly readFile: ReadFile;
  private capacities = new Map<string, number>();
  private kept = new Map<string, number>();
  private readonly tasks = new Map<string, Outcome>();
  private readonly tasksInUse = new Set<string>();

  constructor(
    readonly limits: Limits,
    readOutside: ReadFile,
    /** Scales every first guess of a capacity. No result depends on it. */
    private readonly capacityScale = 1,
    readonly fuse = true,
    readonly fewThreads = false,
  ) {
    this.readFile = embeddedFirst(() => this.files, readOutside);
  }

  capacity(key: string, guess: number): number {
    if (!this.capacities.has(key)) this.capacities.set(key, Math.max(1, Math.ceil(guess * this.capacityScale)));
    return this.capacities.get(key) as number;
  }

  grow(key: string, capacity: number): void {
    this.capacities.set(key, Math.max(Math.ceil(capacity), this.capacities.get(key) ?? 0));
  }

  /** The result of CPU set-up work, such as reading a mesh. It is redone only when `key` changes. */
  task<T>(key: string, work: () => T | Promise<T>): T {
    this.tasksInUse.add(key);
    const outcome = this.tasks.get(key);
    if (outcome && 'value' in outcome) return outcome.value as T;
    if (outcome) {
      // Forgotten, so that the next compile sees a repaired file.
      this.tasks.delete(key);
      throw outcome.error;
    }
    const result = work();
    if (!(result instanceof Promise)) {
      this.tasks.set(key, { value: result });
      return result;
    }
    const settled = result.then(
      (value): Outcome => ({ value }),
      (error): Outcome => ({ error }),
    );
    throw new Pending(settled.then((finished) => this.tasks.set(key, finished)));
  }

  /** For when a file has changed under its name. */
  forgetTasks(): void {
    this.tasks.clear();
  }

  /** Takes back the capacities of a compile that failed: they may be more than the adapter holds. */
  rollBack(): void {
    this.capacities = new Map(this.kept);
  }

  /** Keeps the capacities, and frees the results that no trace has asked for since the last call. */
  commit(): void {
    this.kept = new Map(this.capacities);
    for (const key of this.tasks.keys()) if (!this.tasksInUse.has(key)) this.tasks.delete(key);
    this.tasksInUse.clear();
  }
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A number that stands for an object in a key. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, identityCount++);
  return identities.get(object) as number;
}
