import { type Blocks, type Data, type IndexSet, type Lattice, scalarOf } from '../../data/data.ts';
import type { Accessors } from './accessors.ts';
import type { Bindings } from './bindings.ts';

const BLOCKS = 'package::lib::blocks';
const IS_PRESENT = `index < ${BLOCKS}::ABSENT`;
/** An absent site reads from the first block, since WGSL lets a load out of bounds end the thread. */
const IN_BOUNDS = `(index & ~${BLOCKS}::ABSENT)`;

interface Addressing {
  /** The parameter that names an element. */
  readonly at: string;
  /** The statement that turns it into `index`. */
  readonly locate: string;
  /** Whether there is such an element, where there may be none. */
  readonly present?: string;
}

/** Sites beyond a dense lattice clamp to its edge. */
export function addressing({ set }: Data, bindings: Bindings): Addressing {
  const at = `at: vec${set.dim}i`;
  if (set.kind === 'lattice') {
    const clamped = `clamp(at, vec${set.dim}i(), ${bindings.shape(set)} - 1)`;
    return { at, locate: `let site = ${clamped}; let index = ${bindings.linear(set, 'site')};` };
  }
  if (set.kind !== 'blocks') return { at: 'index: u32', locate: '' };
  return { at, locate: sparseIndex(set, bindings), present: IS_PRESENT };
}

/** Statements that give `index`, the row of the site `at`. */
function sparseIndex(set: Blocks, bindings: Bindings): string {
  if (!set.listed) {
    const start = blockStart(set, `${BLOCKS}::block_of(at)`, bindings);
    return `var start: u32; ${start} let index = start + ${BLOCKS}::place_in_block(at);`;
  }
  const sites = set.table.set as Lattice;
  return `let is_inside = all(vec${set.dim}u(at) < vec${set.dim}u(${bindings.shape(sites)}));
    let place = select(0u, ${bindings.linear(sites, 'at')}, is_inside);
    let index = select(${BLOCKS}::ABSENT, ${bindings.load(set.table, 'place')}, is_inside);`;
}

/** Statements that set `start` to the first row of a block. */
function blockStart({ table }: Blocks, block: string, bindings: Bindings): string {
  return `{ let block = ${block}; { let at = block; ${addressing(table, bindings).locate} start = ${bindings.load(table, 'index')}; } }`;
}

/** The site that is stored at a row. */
export function siteOfRow({ list, listed }: Blocks, row: string, bindings: Bindings): string {
  if (listed) return `${BLOCKS}::unpack(${bindings.load(list, row)})`;
  return `${BLOCKS}::site_in(${BLOCKS}::unpack(${bindings.load(list, `(${row} >> 6u)`)}), ${row})`;
}

export function loadPlane(data: Data, index: string, bindings: Bindings): string {
  return `bitcast<${scalarOf(data.type)}>(${bindings.loadWord(data, index, 'plane')})`;
}

function loadIf(present: string | undefined, type: string, load: string): string {
  if (!present) return `return ${load};`;
  // A load that may not count is cheaper than a branch, but select takes only numbers and vectors.
  if (!/^(mat|array)/.test(type)) return `return select(${type}(), ${load}, ${present});`;
  return `if ${present} { return ${load}; } return ${type}();`;
}

export function gatherAccessors(name: string, data: Data, bindings: Bindings): Accessors {
  const { set, type } = data;
  const reader = (more: string, result: string, load: (index: string) => string) => (): string => {
    const { at, locate, present } = addressing(data, bindings);
    return `(${at}${more}) -> ${result} { ${locate} ${loadIf(present, result, load(present ? IN_BOUNDS : 'index'))} }`;
  };
  return {
    [name]: reader('', type, (index) => bindings.load(data, index)),
    [`${name}_at`]: reader(', plane: i32', scalarOf(type), (index) => loadPlane(data, index, bindings)),
    [`${name}_word`]: () => `(index: u32, plane: i32) -> u32 { return ${bindings.loadWord(data, 'index', 'plane')}; }`,
    ...windowAccessors(name, data, bindings),
    ...rowAccessors(name, data, bindings),
    ...extentAccessors(name, set, bindings),
  };
}

const hasWindows = (set: IndexSet): boolean => set.kind === 'blocks' && !set.listed;

/** `x_in(x_window(first), offset)` is `x(first + offset)`, with the lookups of a whole stencil done once. */
function windowAccessors(name: string, data: Data, bindings: Bindings): Accessors {
  const { set, type } = data;
  const site = `vec${set.dim}i`;
  if (set.kind !== 'lattice' && set.kind !== 'blocks') return {};
  if (!hasWindows(set)) {
    const read = (): string => {
      const { locate, present } = addressing(data, bindings);
      return `${locate} ${loadIf(present, type, bindings.load(data, present ? IN_BOUNDS : 'index'))}`;
    };
    return {
      [`${name}_window`]: () => `(first: ${site}) -> ${site} { return first; }`,
      [`${name}_in`]: () => `(first: ${site}, offset: ${site}) -> ${type} { let at = first + offset; ${read()} }`,
    };
  }
  const lookUp = (_: unknown, corner: number): string =>
    `${blockStart(set as Blocks, `low + package::lib::space::corner(${corner})`, bindings)} window.starts[${corner}] = start;`;
  return {
    [`${name}_window`]: () => `(first: ${site}) -> ${BLOCKS}::Window {
      var window: ${BLOCKS}::Window;
      var start: u32;
      window.first = first;
      let low = ${BLOCKS}::block_of(first);
      ${Array.from({ length: 2 ** set.dim }, lookUp).join('\n')}
      return window;
    }`,
    [`${name}_in`]: () =>
      `(window: ${BLOCKS}::Window, offset: ${site}) -> ${type} { let index = ${BLOCKS}::row_in(window, offset); ${loadIf(IS_PRESENT, type, bindings.load(data, IN_BOUNDS))} }`,
  };
}

/**
 * A site's row serves every array on the same set, so a stencil over several of them finds each neighbour once.
 * Rows beyond a lattice or in an absent block read as zero.
 */
function rowAccessors(name: string, data: Data, bindings: Bindings): Accessors {
  const { set, type } = data;
  if (set.kind !== 'lattice' && set.kind !== 'blocks') return {};
  const site = `vec${set.dim}i`;
  const finders = set.kind === 'lattice' ? latticeRows(set, bindings) : blockRows(set, bindings);
  const window = hasWindows(set) ? `${BLOCKS}::Window` : site;
  return {
    [`${name}_row`]: () => `(at: ${site}) -> u32 { ${finders.at()} }`,
    [`${name}_row_in`]: () => `(window: ${window}, offset: ${site}) -> u32 { ${finders.inWindow()} }`,
    [`${name}_rows_beside`]: () => `(at: ${site}, row: u32, axis: i32) -> vec2u { ${finders.beside()} }`,
    [`${name}_of`]: () => `(index: u32) -> ${type} { ${loadIf(IS_PRESENT, type, bindings.load(data, IN_BOUNDS))} }`,
    [`${name}_of_at`]: () =>
      `(index: u32, plane: i32) -> ${scalarOf(type)} { ${loadIf(IS_PRESENT, scalarOf(type), loadPlane(data, IN_BOUNDS, bindings))} }`,
  };
}

type RowFinders = Record<'at' | 'inWindow' | 'beside', () => string>;

function latticeRows(set: Lattice, bindings: Bindings): RowFinders {
  const at = (): string =>
    `return select(${BLOCKS}::ABSENT, ${bindings.linear(set, 'at')}, all(vec${set.dim}u(at) < vec${set.dim}u(${bindings.shape(set)})));`;
  return {
    at,
    inWindow: () => `let at = window + offset; ${at()}`,
    beside: () => `let step = package::lib::space::along(axis);
      let stride = ${bindings.linear(set, 'step')};
      let inside = vec2(at[axis] > 0, at[axis] + 1 < ${bindings.shape(set)}[axis]);
      return select(vec2u(${BLOCKS}::ABSENT), vec2u(row - stride, row + stride), inside);`,
  };
}

function blockRows(set: Blocks, bindings: Bindings): RowFinders {
  if (set.listed) {
    const at = (): string => `${sparseIndex(set, bindings)} return index;`;
    const beside = (sign: string, part: string): string =>
      `{ let at = at ${sign} package::lib::space::along(axis); ${sparseIndex(set, bindings)} rows.${part} = index; }`;
    return {
      at,
      inWindow: () => `let at = window + offset; ${at()}`,
      beside: () => `var rows: vec2u; ${beside('-', 'x')} ${beside('+', 'y')} return rows;`,
    };
  }
  const startOf = (block: string): string => `var start: u32; ${blockStart(set, block, bindings)}`;
  return {
    at: () => `${startOf(`${BLOCKS}::block_of(at)`)} return start + ${BLOCKS}::place_in_block(at);`,
    inWindow: () => `return ${BLOCKS}::row_in(window, offset);`,
    beside: () =>
      `${startOf(`${BLOCKS}::nearer_block(at, axis)`)} return ${BLOCKS}::rows_beside(at, row, axis, start);`,
  };
}

function extentAccessors(name: string, set: IndexSet, bindings: Bindings): Accessors {
  if (set.kind !== 'lattice') return {};
  return {
    [`${name}_shape`]: () => `() -> vec${set.dim}i { return ${bindings.shape(set)}; }`,
    [`${name}_contains`]: () =>
      `(at: vec${set.dim}i) -> bool { return all(vec${set.dim}u(at) < vec${set.dim}u(${bindings.shape(set)})); }`,
  };
}
