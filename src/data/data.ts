export type Dim = 2 | 3;
export type Scalar = 'f32' | 'u32' | 'i32';
export type ElementType = Scalar | `vec${2 | 3 | 4}f` | 'mat2x2f' | 'mat3x3f' | `array<f32, ${number}>`;

export interface Lattice {
  readonly kind: 'lattice';
  readonly dim: Dim;
  /** The third extent is 1 in 2D. */
  readonly shape: readonly [number, number, number];
}

export interface Rows {
  readonly kind: 'rows';
  readonly capacity: number;
  readonly dim?: Dim;
  /** Set when the engine may grow the capacity. */
  readonly key?: string;
  /** Set where every array on these rows has the same live ones. Kernels then stop there, as they do on blocks. */
  readonly count?: Data;
}

/** The sites of a lattice that lie in its active blocks. The others read as zero. See kernels/lib/blocks.wesl. */
export interface Blocks {
  readonly kind: 'blocks';
  readonly dim: Dim;
  /** For each block of the lattice, the row of its first site, or ABSENT. */
  readonly table: Data;
  /** The packed coordinates of each active block. */
  readonly list: Data;
  /** Active sites. */
  readonly count: Data;
  /** Its sites are cells, and not nodes. */
  readonly ofCells?: boolean;
  /** Each block is one site, so that a thin set stores nothing else. The table is then as large as the lattice. */
  readonly listed?: boolean;
}

export const BLOCK_SITES = 64;

export const sitesPerBlock = ({ listed }: Blocks): number => (listed ? 1 : BLOCK_SITES);

export const SINGLE = { kind: 'single', dim: undefined } as const;

/** What an array is indexed by, and what a kernel runs over. */
export type IndexSet = typeof SINGLE | Lattice | Rows | Blocks;

/**
 * A symbolic, immutable array on the GPU, stored as one plane per component.
 * Nodes only pass these around; the compiler decides where, and for how long, each one lives.
 */
export class Data {
  constructor(
    readonly id: number,
    readonly type: ElementType,
    readonly set: IndexSet,
  ) {}
}

export function lattice(dim: Dim, [x, y, z]: readonly number[]): Lattice {
  return { kind: 'lattice', dim, shape: [x, y, dim === 3 ? z : 1] };
}

export function rows(capacity: number, dim?: Dim): Rows {
  return { kind: 'rows', capacity: Math.max(1, capacity), dim };
}

export function sizeOf(set: IndexSet): number {
  if (set.kind === 'lattice') return set.shape[0] * set.shape[1] * set.shape[2];
  if (set.kind === 'blocks') return sitesPerBlock(set) * sizeOf(set.list.set);
  return set.kind === 'rows' ? set.capacity : 1;
}

export function describeSet(set: IndexSet): string {
  if (set.kind === 'lattice') return set.shape.slice(0, set.dim).join(' x ');
  if (set.kind === 'blocks') return `the active blocks of sparse grid ${set.table.id}`;
  return set.kind === 'rows' ? `${set.capacity} rows` : 'one value';
}

/** What it takes to tell which site each element of a sparse array belongs to. */
export function topologyOf(set: IndexSet): Data[] {
  if (set.kind === 'rows') return set.count ? [set.count] : [];
  return set.kind === 'blocks' ? [set.table, set.list, set.count] : [];
}

export function sameLayout(a: Data, b: Data): boolean {
  return a.type === b.type && describeSet(a.set) === describeSet(b.set);
}

export function componentsOf(type: ElementType): number {
  if (type.startsWith('mat')) return Number(type[3]) ** 2;
  if (type.startsWith('vec')) return Number(type[3]);
  return type.startsWith('array') ? Number(/(\d+)>/.exec(type)?.[1]) : 1;
}

export function scalarOf(type: ElementType): Scalar {
  return type === 'u32' || type === 'i32' ? type : 'f32';
}

export const vectorType = (dim: Dim): ElementType => `vec${dim}f`;
export const matrixType = (dim: Dim): ElementType => (dim === 2 ? 'mat2x2f' : 'mat3x3f');
