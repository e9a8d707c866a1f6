import type { Data } from '../../data/data.ts';
import { isArray, type KernelOutput } from '../record/ops.ts';
import { Bindings, type Placement } from './bindings.ts';
import { allReads, type Fused, opsOf } from './fused.ts';

/** The statements around the call of one op's entry function. */
export interface Stage {
  readonly before: string[];
  readonly after: string[];
}

/** The variables of one dispatch, and the parts of its entry point that arguments add to. */
export class Frame {
  readonly bindings: Bindings;
  readonly globals: string[] = [];
  /** Once a thread, before and after its elements. */
  readonly prologue: string[] = [];
  readonly epilogue: string[] = [];
  /** Before and after all the stages of an element. Nothing is stored until `commit`, so outputs may overwrite inputs. */
  readonly begin: string[] = [];
  readonly commit: string[] = [];
  private readonly held = new Map<Data, string>();
  private readonly results: ReadonlySet<Data>;
  /** How many ops read each value at their own element. */
  private readonly readers = new Map<Data, number>();

  constructor(
    private readonly kernel: Fused,
    private readonly placement: Placement,
  ) {
    this.bindings = new Bindings(placement, kernel.stages[0].packed);
    const ops = opsOf(kernel);
    this.results = new Set(ops.flatMap((op) => op.outputs.map(({ data }) => data)));
    for (const op of ops) {
      const owned = allReads(op, placement.resolve).filter(({ data, own }) => own || !isArray(data));
      for (const data of new Set(owned.map((read) => read.data)))
        this.readers.set(data, (this.readers.get(data) ?? 0) + 1);
    }
  }

  variable(type: string): string {
    const name = `value${this.globals.length}`;
    this.globals.push(`var<private> ${name}: ${type};`);
    return name;
  }

  /** The variable in which a stage leaves its result. */
  resultOf(data: Data): string {
    if (!this.held.has(data)) this.held.set(data, this.variable(data.type));
    return this.held.get(data) as string;
  }

  /** Whether the own element is kept in a variable: as a stage's result, or to be loaded once for several readers. */
  holds(given: Data): boolean {
    const data = this.placement.resolve(given);
    if (this.results.has(data) || !isArray(data)) return true;
    // An op that runs on demand has another element of its own.
    return (this.readers.get(data) ?? 0) > 1 && this.kernel.onDemand.size === 0;
  }

  /** WGSL for an array's own element, or for a single value. */
  own(given: Data): string {
    const data = this.placement.resolve(given);
    if (!this.holds(data)) return this.bindings.load(given, 'own_index');
    if (!this.held.has(data) && !this.results.has(data))
      (isArray(data) ? this.begin : this.prologue).push(
        `${this.resultOf(data)} = ${this.bindings.load(given, 'own_index')};`,
      );
    return this.resultOf(data);
  }

  /** The function that computes an element of an array that is never stored. */
  computing(data: Data): string | undefined {
    const index = [...this.kernel.onDemand.keys()].indexOf(this.placement.resolve(data));
    return index < 0 ? undefined : `on_demand${index}`;
  }

  stores(data: Data): boolean {
    return this.kernel.outputs.some((output) => output.data === data);
  }

  /** Whether an element that the kernel does not set needs neither a load nor a store. */
  updatesInPlace({ data, from }: KernelOutput): boolean {
    if (from === data) return true;
    const { resolve, storageOf } = this.placement;
    if (!from || !this.stores(data) || this.readers.has(data) || this.results.has(resolve(from))) return false;
    return storageOf(from) === storageOf(data);
  }
}
