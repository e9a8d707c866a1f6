import type { Uniform } from '../../data/code.ts';
import {
  componentsOf,
  type Data,
  type ElementType,
  type IndexSet,
  type Lattice,
  scalarOf,
  sizeOf,
} from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import { type KernelOp, layoutFor } from '../record/ops.ts';

export type Access = 'read' | 'write' | 'atomic';

export interface Binding {
  readonly data: Data;
  readonly part: number;
  access: Access;
}

/** What shader generation needs to know of the buffer plan. */
export interface Placement {
  readonly limits: Limits;
  /** The value that another name stands for. */
  resolve(data: Data): Data;
  /** Equal for arrays that share their buffers. */
  storageOf(data: Data): unknown;
  /** The first word of a single value. */
  wordOf(data: Data): number;
}

/** Bindings 0 and 1 are the dispatch's uniforms and the buffer of single values. */
export const FIRST_ARRAY_BINDING = 2;

/**
 * The buffers and uniforms of one dispatch, and the WGSL that reaches them. Every size and offset is a uniform,
 * so grids of any size, and graphs rewired elsewhere, share one pipeline.
 */
export class Bindings {
  readonly arrays: Binding[] = [];
  readonly uniforms: number[] = [];
  private readonly uniformsByKey = new Map<unknown, Map<string, string>>();

  constructor(
    private readonly placement: Placement,
    private readonly packed: KernelOp['packed'],
  ) {}

  word(value: number): string {
    const index = this.uniforms.push(value >>> 0) - 1;
    return `uniforms[${index >> 2}].${'xyzw'[index & 3]}`;
  }

  uniform({ scalar, values }: Uniform): { type: string; value: string } {
    const bits = scalar === 'f32' ? [...new Uint32Array(new Float32Array(values).buffer)] : values;
    const type = values.length === 1 ? scalar : `vec${values.length}<${scalar}>`;
    return { type, value: `${type}(${bits.map((word) => `bitcast<${scalar}>(${this.word(word)})`).join(', ')})` };
  }

  shape(set: Lattice): string {
    return this.once(
      set,
      'shape',
      () => `vec${set.dim}i(${set.shape.slice(0, set.dim).map((n) => `i32(${this.word(n)})`)})`,
    );
  }

  size(set: IndexSet): string {
    return this.once(set, 'size', () => this.word(sizeOf(set)));
  }

  /** The position in a plane of a site that lies on the lattice. */
  linear(set: Lattice, site: string): string {
    const shape = this.shape(set);
    const row = set.dim === 3 ? `(${site}.z * ${shape}.y + ${site}.y)` : `${site}.y`;
    return `u32(${row} * ${shape}.x + ${site}.x)`;
  }

  /** One component's bits. `plane` is a number, or a WGSL i32. */
  loadWord(data: Data, index: string, plane: number | string): string {
    const choices = this.references(data, index, plane, 'read').map(({ word, from, access }) => ({
      from,
      value: access === 'atomic' ? `atomicLoad(&${word})` : word,
    }));
    return choices.reduce((low, high) => ({
      from: 0,
      value: `select(${low.value}, ${high.value}, ${plane} >= ${high.from})`,
    })).value;
  }

  load(data: Data, index: string): string {
    const planes = planesOf(data.type).map(
      (plane) => `bitcast<${scalarOf(data.type)}>(${this.loadWord(data, index, plane)})`,
    );
    return `${data.type}(${planes.join(', ')})`;
  }

  storeWord(data: Data, index: string, plane: number | string, value: string): string {
    const statements = this.references(data, index, plane, 'write').map(({ word, from, access }) => ({
      from,
      text:
        access === 'atomic' ? `atomicStore(&${word}, bitcast<u32>(${value}));` : `${word} = bitcast<u32>(${value});`,
    }));
    return statements.reduce((low, high) => ({
      from: 0,
      text: `if ${plane} >= ${high.from} { ${high.text} } else { ${low.text} }`,
    })).text;
  }

  store(data: Data, index: string, value: string): string {
    return planesOf(data.type)
      .map((plane) => this.storeWord(data, index, plane, componentOf(data.type, value, plane)))
      .join(' ');
  }

  atomicWord(data: Data, index: string): string {
    return this.references(data, index, 0, 'atomic')[0].word;
  }

  declarations(): string[] {
    const arrays = this.arrays.map(({ access }, index) => {
      const [mode, element] = [access === 'read' ? 'read' : 'read_write', access === 'atomic' ? 'atomic<u32>' : 'u32'];
      return `@group(0) @binding(${FIRST_ARRAY_BINDING + index}) var<storage, ${mode}> buffer${index}: array<${element}>;`;
    });
    return [
      `@group(0) @binding(0) var<uniform> uniforms: array<vec4u, ${Math.ceil(this.uniforms.length / 4)}>;`,
      '@group(0) @binding(1) var<storage, read_write> singles: array<u32>;',
      ...arrays,
    ];
  }

  /** The word's place in each buffer that may hold it, with the first plane of that buffer. */
  private references(
    data: Data,
    index: string,
    plane: number | string,
    access: Access,
  ): { word: string; from: number; access: Access }[] {
    if (data.set.kind === 'single') {
      const first = this.once(data, 'word', () => this.word(this.placement.wordOf(data)));
      return [{ word: `singles[${first} + u32(${plane})]`, from: 0, access }];
    }
    const { stride, planesPerPart, partBytes } = layoutFor(data, this.placement.limits);
    const strideWord = this.once(data.set, 'stride', () => this.word(stride));
    const place = this.packed?.get(data);
    if (place && access === 'read') {
      const start = this.once(data, 'offset', () => this.word(place.offset));
      return [
        {
          word: `buffer${this.bind(place.pack, 0, access)}[${start} + u32(${plane}) * ${strideWord} + ${index}]`,
          from: 0,
          access,
        },
      ];
    }
    const parts = typeof plane === 'number' ? [Math.floor(plane / planesPerPart)] : partBytes.map((_, part) => part);
    return parts.map((part) => {
      const [binding, from] = [this.bind(data, part, access), part * planesPerPart];
      const last = Math.min(planesPerPart, componentsOf(data.type) - from) - 1;
      // Every part is loaded from before one is chosen, so each must stay within its own buffer.
      const chosen = parts.length > 1 ? `min(u32(${plane} - ${from}), ${last}u)` : `u32(${plane})`;
      const within = typeof plane === 'number' ? `${plane - from}u` : chosen;
      return {
        word: `buffer${binding}[${within} * ${strideWord} + ${index}]`,
        from,
        access: this.arrays[binding].access,
      };
    });
  }

  private bind(data: Data, part: number, access: Access): number {
    const storage = this.placement.storageOf(data);
    const index = this.arrays.findIndex(
      (bound) => bound.part === part && this.placement.storageOf(bound.data) === storage,
    );
    if (index < 0) return this.arrays.push({ data, part, access }) - 1;
    if (this.arrays[index].access === 'read') this.arrays[index].access = access;
    return index;
  }

  private once(owner: unknown, what: string, make: () => string): string {
    const known = this.uniformsByKey.get(owner) ?? new Map<string, string>();
    this.uniformsByKey.set(owner, known);
    if (!known.has(what)) known.set(what, make());
    return known.get(what) as string;
  }
}

function planesOf(type: ElementType): number[] {
  return Array.from({ length: componentsOf(type) }, (_, plane) => plane);
}

/** Matrices are stored column after column, as WGSL builds them. */
export function componentOf(type: ElementType, value: string, plane: number | string): string {
  if (!type.startsWith('mat')) return type === scalarOf(type) ? value : `${value}[${plane}]`;
  return `${value}[${plane} / ${type[3]}][${plane} % ${type[3]}]`;
}
