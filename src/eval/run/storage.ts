import { componentsOf, type Data, scalarOf, sizeOf } from '../../data/data.ts';
import { download, Memory } from '../../gpu/memory.ts';
import type { Phase } from '../compile/phase.ts';
import type { Slot } from '../compile/plan-buffers.ts';
import type { Program } from '../compile/program.ts';
import { isArray, layoutFor } from '../record/ops.ts';

export type Numbers = Float32Array | Uint32Array | Int32Array;

export function arrayTypeOf(data: Data): Float32ArrayConstructor | Uint32ArrayConstructor | Int32ArrayConstructor {
  return { f32: Float32Array, u32: Uint32Array, i32: Int32Array }[scalarOf(data.type)];
}

/** Where one plane of an array lies. */
export interface PlaneLocation {
  readonly buffer: GPUBuffer;
  readonly offset: number;
}

/** The buffers of one program. Phases never run at once, so they all work in one pool. */
export class Storage {
  readonly memory: Memory;
  readonly singles: GPUBuffer;
  /** The state, uploads and set-up results. */
  private readonly lasting = new Map<Data, readonly GPUBuffer[]>();
  private readonly pool: GPUBuffer[] = [];
  private readonly slots = new Map<Slot, GPUBuffer>();

  constructor(
    private readonly device: GPUDevice,
    private readonly program: Program,
  ) {
    this.memory = new Memory(device);
    this.singles = this.memory.storage(4 * program.singles.length);
  }

  /** Gives each of a phase's slots a buffer: the smallest of the pool that fits, or a new one. */
  reserve({ buffers }: Phase): void {
    const free = this.pool.toSorted((a, b) => a.size - b.size);
    for (const slot of buffers.slots.filter((wanted) => !this.slots.has(wanted))) {
      const index = slot.kept ? -1 : free.findIndex((buffer) => buffer.size >= slot.bytes);
      const buffer = index < 0 ? this.memory.storage(slot.bytes) : free.splice(index, 1)[0];
      if (index < 0 && !slot.kept) this.pool.push(buffer);
      this.slots.set(slot, buffer);
    }
    for (const [data, slots] of buffers.slotsOf) {
      if (slots[0].kept)
        this.lasting.set(
          data,
          slots.map((slot) => this.slots.get(slot) as GPUBuffer),
        );
    }
  }

  /** An array that no phase plans, which is state or an upload, gets its buffers at first use. */
  buffersOf(given: Data, phase?: Phase): readonly GPUBuffer[] {
    const data = phase?.resolve(given) ?? given;
    const planned = phase?.buffers.slotsOf.get(data);
    if (planned) return planned.map((slot) => this.slots.get(slot) as GPUBuffer);
    if (!this.lasting.has(data)) {
      this.lasting.set(
        data,
        layoutFor(data, this.device.limits).partBytes.map((bytes) => this.memory.storage(bytes)),
      );
      const upload = this.program.uploads.find((op) => op.data === data);
      if (upload) this.write(data, upload.values);
    }
    return this.lasting.get(data) as readonly GPUBuffer[];
  }

  locate(data: Data, plane: number, phase?: Phase): PlaneLocation {
    if (!isArray(data))
      return { buffer: this.singles, offset: 4 * (this.program.wordOf(phase?.resolve(data) ?? data) + plane) };
    const { stride, planesPerPart } = layoutFor(data, this.device.limits);
    return {
      buffer: this.buffersOf(data, phase)[Math.floor(plane / planesPerPart)],
      offset: 4 * stride * (plane % planesPerPart),
    };
  }

  /** `values` run plane after plane. */
  write(data: Data, values: ArrayLike<number>): void {
    const length = sizeOf(data.set);
    const typed = new (arrayTypeOf(data))(length * componentsOf(data.type));
    typed.set(values);
    for (let plane = 0; plane < componentsOf(data.type); plane++) {
      const { buffer, offset } = this.locate(data, plane);
      this.device.queue.writeBuffer(buffer, offset, typed, plane * length, length);
    }
  }

  /** `length` elements from `start` on, as one array per component. */
  read(data: Data, length: number, phase?: Phase, start = 0): Promise<Numbers[]> {
    const planes = Array.from({ length: componentsOf(data.type) }, async (_, plane) => {
      const { buffer, offset } = this.locate(data, plane, phase);
      return new (arrayTypeOf(data))(await download(this.device, buffer, offset + 4 * start, 4 * length));
    });
    return Promise.all(planes);
  }

  /** Copies a part of the state from another program's storage. The capacity may have grown. */
  copyFrom(other: Storage, from: Data, to: Data, encoder: GPUCommandEncoder): void {
    const bytes = 4 * Math.min(sizeOf(from.set), sizeOf(to.set));
    for (let plane = 0; plane < componentsOf(to.type); plane++) {
      const [source, target] = [other.locate(from, plane), this.locate(to, plane)];
      encoder.copyBufferToBuffer(source.buffer, source.offset, target.buffer, target.offset, bytes);
    }
  }
}
