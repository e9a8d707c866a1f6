import { type Blocks, type Data, type IndexSet, scalarOf } from '../../data/data.ts';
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
  const start = blockStart(set, `${BLOCKS}::block_of(at)`, bindings);
  return {
    at,
    locate: `var start: u32; ${start} let index = start + ${BLOCKS}::place_in_block(at);`,
    present: IS_PRESENT,
  };
}

/** Statements that set `start` to the first row of a block. */
function blockStart({ table }: Blocks, block: string, bindings: Bindings): string {
  return `{ let block = ${block}; { let at = block; ${addressing(table, bindings).locate} start = ${bindings.load(table, 'index')}; } }`;
}

/** The site that is stored at a row. */
export function siteOfRow({ list }: Blocks, row: string, bindings: Bindings): string {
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
    ...extentAccessors(name, set, bindings),
  };
}

/** `x_in(x_window(first), offset)` is `x(first + offset)`, with the lookups of a whole stencil done once. */
function windowAccessors(name: string, data: Data, bindings: Bindings): Accessors {
  const { set, type } = data;
  const site = `vec${set.dim}i`;
  if (set.kind === 'lattice') {
    return {
      [`${name}_window`]: () => `(first: ${site}) -> ${site} { return first; }`,
      [`${name}_in`]: () =>
        `(first: ${site}, offset: ${site}) -> ${type} { let at = first + offset; ${addressing(data, bindings).locate} return ${bindings.load(data, 'index')}; }`,
    };
  }
  if (set.kind !== 'blocks') return {};
  const lookUp = (_: unknown, corner: number): string =>
    `${blockStart(set, `low + package::lib::space::corner(${corner})`, bindings)} window.starts[${corner}] = start;`;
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

function extentAccessors(name: string, set: IndexSet, bindings: Bindings): Accessors {
  if (set.kind !== 'lattice') return {};
  return {
    [`${name}_shape`]: () => `() -> vec${set.dim}i { return ${bindings.shape(set)}; }`,
    [`${name}_contains`]: () =>
      `(at: vec${set.dim}i) -> bool { return all(vec${set.dim}u(at) < vec${set.dim}u(${bindings.shape(set)})); }`,
  };
}
