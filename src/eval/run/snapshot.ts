import { componentsOf, type Data, type Rows, sameLayout, sizeOf } from '../../data/data.ts';
import { downloadAll } from '../../gpu/memory.ts';
import type { Program } from '../compile/program.ts';
import { isArray } from '../record/ops.ts';
import { liveCounts } from './live-rows.ts';
import type { Storage } from './storage.ts';

export type Shape = Pick<Data, 'type' | 'set'>;

/** One array or single value of a saved state. */
export interface SavedPart extends Shape {
  /** The elements saved. Of rows that can grow, only the live ones are. */
  readonly length: number;
  /** Their bits, plane after plane. */
  readonly words: Uint32Array<ArrayBuffer>;
}

/** When the frame rate last changed. */
export interface Epoch {
  readonly time: number;
  readonly frame: number;
  readonly fps: number;
}

/** A run between two frames. It is plain data, which outlives its graph and its device. */
export interface Snapshot {
  readonly frame: number;
  readonly steps: number;
  readonly epoch: Epoch;
  /** The `origin` of the graph that the run started from. */
  readonly origin: string;
  /** By path, such as `particles.attributes.velocity`. */
  readonly parts: ReadonlyMap<string, SavedPart>;
}

export function bytesOf({ parts }: Snapshot): number {
  return [...parts.values()].reduce((sum, { words }) => sum + words.byteLength, 0);
}

export function socketOf(path: string): string {
  return path.split('.')[0];
}

const canGrow = (set: Data['set']): set is Rows => set.kind === 'rows' && Boolean(set.key);

export interface Match<Part> {
  readonly kept: readonly (readonly [from: Part, to: Data])[];
  /** The state sockets that are new, or have a part of another shape. */
  readonly restarted: ReadonlySet<string>;
  /** The attributes that a kept socket has gained. */
  readonly added: readonly Data[];
  /** The rows that must grow first. */
  readonly needs: readonly { rows: Rows; needed: number }[];
}

/** Pairs the parts of an earlier state with those of a program, by name. */
export function matchState<Part extends Shape & { readonly length?: number }>(
  before: ReadonlyMap<string, Part>,
  program: Program,
): Match<Part> {
  const { state } = program.trace.simulation;
  const fits = (from: Shape, to: Data): boolean =>
    canGrow(to.set) ? from.type === to.type && from.set.kind === 'rows' : sameLayout(from as Data, to);
  const known = new Set(state.filter(({ path }) => before.has(path)).map(({ path }) => socketOf(path)));
  const lost = state.filter(
    ({ path, carry }) => !known.has(socketOf(path)) || !fits(before.get(path) ?? carry.first, carry.first),
  );
  const restarted = new Set(lost.map(({ path }) => socketOf(path)));
  const staying = state.filter(({ path }) => !restarted.has(socketOf(path)));
  const kept = staying
    .filter(({ path }) => before.has(path))
    .map(({ path, carry }) => [before.get(path) as Part, carry.first] as const);
  const needs = kept.flatMap(([from, { set }]) => {
    const needed = from.length ?? sizeOf(from.set);
    return canGrow(set) && needed > set.capacity ? [{ rows: set, needed }] : [];
  });
  const added = staying.filter(({ path }) => !before.has(path)).map(({ carry }) => carry.first);
  return { kept, restarted, added, needs };
}

/** Copies the stored state to the CPU, with one wait. */
export function saveState(device: GPUDevice, program: Program, storage: Storage): Promise<Map<string, SavedPart>> {
  const { state, sockets } = program.trace.simulation;
  const counts = liveCounts(sockets);
  const stored = new Map(state.map(({ carry }) => [carry.current, carry.first]));
  const arrays = [...stored.values()].filter(isArray).flatMap((data) => storage.buffersOf(data));
  return downloadAll(device, [storage.singles, ...arrays], (bytesIn) => {
    const plane = (data: Data, index: number, length: number): Uint32Array => {
      const { buffer, offset } = storage.locate(data, index);
      return new Uint32Array(bytesIn(buffer), offset, length);
    };
    const save = ({ current, first }: { current: Data; first: Data }): SavedPart => {
      const { type, set } = first;
      const count = canGrow(set) && stored.get(counts.get(current) as Data);
      const length = Math.min(sizeOf(set), count ? plane(count, 0, 1)[0] : Infinity);
      const words = new Uint32Array(length * componentsOf(type));
      for (let index = 0; index < componentsOf(type); index++) words.set(plane(first, index, length), index * length);
      return { type, set, length, words };
    };
    return new Map(state.map(({ path, carry }) => [path, save(carry)]));
  });
}

export function loadPart(device: GPUDevice, storage: Storage, { words, length }: SavedPart, to: Data): void {
  for (let plane = 0; length > 0 && plane < componentsOf(to.type); plane++) {
    const { buffer, offset } = storage.locate(to, plane);
    device.queue.writeBuffer(buffer, offset, words, plane * length, length);
  }
}
