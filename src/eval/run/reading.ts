import { componentsOf, type Data, sizeOf } from '../../data/data.ts';
import type { Phase } from '../compile/phase.ts';
import { layoutFor } from '../record/ops.ts';
import type { Runtime } from './runtime.ts';
import { arrayTypeOf, type Numbers } from './storage.ts';

/** Values computed from the state. Their arrays last until the simulation is next used. */
export class Reading<Value> {
  constructor(
    readonly value: Value,
    private readonly runtime: Runtime,
    private readonly phase: Phase,
    private readonly singles: ArrayBuffer,
    private readonly limits: GPUSupportedLimits,
  ) {}

  /** The components of a single value. */
  single(data: Data): number[] {
    const word = this.runtime.program.wordOf(this.phase.resolve(this.runtime.own(data)));
    return [...new (arrayTypeOf(data))(this.singles, 4 * word, componentsOf(data.type))];
  }

  /** A copy of `length` elements from `start` on, one array per component. */
  download(data: Data, length = sizeOf(data.set), start = 0): Promise<Numbers[]> {
    return this.runtime.storage.read(this.runtime.own(data), length, this.phase, start);
  }

  /** The array where it lies, for a renderer to bind. Components beyond the first buffer are left out. */
  planes(data: Data): { buffer: GPUBuffer; stride: number; components: number } {
    const { stride, planesPerPart } = layoutFor(data, this.limits);
    return {
      buffer: this.runtime.storage.buffersOf(this.runtime.own(data), this.phase)[0],
      stride,
      components: planesPerPart,
    };
  }
}
