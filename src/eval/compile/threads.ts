import { floats } from '../../data/code.ts';
import { type IndexSet, type Lattice, sizeOf } from '../../data/data.ts';
import { isReduction, type KernelOp } from '../record/ops.ts';
import { RUN, threadsOfReduction, WORKGROUP_SIZE } from '../record/reduce.ts';
import { siteOfRow } from './addressing.ts';
import type { Bindings } from './bindings.ts';
import type { Frame } from './frame.ts';
import { type Fused, opsOf } from './fused.ts';

export type Workgroups = readonly [number, number, number];

interface Calls {
  /** The statements that run every stage at one element. */
  element(index: string, argument: string): string;
  walkOf(op: KernelOp): string;
}

/** `guard` finds the thread's elements, or returns. */
interface Body {
  readonly guard: string;
  readonly work: string;
  readonly functions?: string;
}

/** The words of the single values that bound the workgroups of a kernel with long loops. See run/slicer.ts. */
export const SLICE = { first: 1, last: 2 };
/** The golden ratio scatters the workgroups, so that each slice is a fair sample of them. */
const SLICE_GUARD = `let turn = ((workgroup.z * groups.y + workgroup.y) * groups.x + workgroup.x) * 2654435769u;
  if turn < singles[${SLICE.first}] || turn > singles[${SLICE.last}] { return; }`;

const MAX_WORKGROUPS = 65535;
export const GROUP_ROW = '(workgroup.y * groups.x + workgroup.x)';
const THREAD_ROW = `${GROUP_ROW} * ${WORKGROUP_SIZE}u + lane`;
/** Opens an entry point, in which `lane` numbers the threads of a workgroup. See `numbersBySubgroup`. */
export const ENTRY_OF_ROWS = `@compute @workgroup_size(${WORKGROUP_SIZE})
  fn run(
    @builtin(workgroup_id) workgroup: vec3u,
    @builtin(num_workgroups) groups: vec3u,
    @if(!BY_SUBGROUP) @builtin(local_invocation_id) local: vec3u,
    @if(BY_SUBGROUP) @builtin(subgroup_id) subgroup: u32,
    @if(BY_SUBGROUP) @builtin(subgroup_size) width: u32,
    @if(BY_SUBGROUP) @builtin(subgroup_invocation_id) place: u32,
  ) {
    @if(!BY_SUBGROUP) let lane = local.x;
    @if(BY_SUBGROUP) let lane = subgroup * width + place;`;

/** Threads run through memory in order, a lattice's one z layer after another. Tiles of threads are 3 times slower on a CPU. */
export function workgroupsFor(threads: IndexSet): Workgroups {
  const depth = threads.kind === 'lattice' ? threads.shape[2] : 1;
  const groups = Math.ceil(sizeOf(threads) / depth / WORKGROUP_SIZE);
  const folds = Math.ceil(groups / MAX_WORKGROUPS);
  return [Math.ceil(groups / folds), folds, depth];
}

/** A loop over the `row`s of one thread's run. Neighbouring threads visit neighbouring rows. */
export function forEachOfRun(group: string, count: string, body: string): string {
  return `let start = ${group} * ${RUN * WORKGROUP_SIZE}u + lane;
    let turns = min(${RUN}u, (max(${count}, start) - start + ${WORKGROUP_SIZE - 1}u) / ${WORKGROUP_SIZE}u);
    for (var k = 0u; k < turns; k++) { let row = start + k * ${WORKGROUP_SIZE}u; ${body} }`;
}

const reduces = (kernel: Fused): boolean => kernel.outputs.some(isReduction);
const walkerOf = (kernel: Fused): KernelOp | undefined => kernel.stages.find((op) => op.walk);

/** The most loop passes that one dispatch can take, if its ops say. */
export function mostPassesOf(kernel: Fused): number | undefined {
  const each = opsOf(kernel).reduce((sum, { mostPasses = 0 }) => sum + mostPasses, 0);
  return each && kernel.over.kind !== 'single' ? each * sizeOf(kernel.over) : undefined;
}

export function threadsOf(kernel: Fused): IndexSet {
  return walkerOf(kernel)?.walk?.over ?? (reduces(kernel) ? threadsOfReduction(kernel.over) : kernel.over);
}

export function entryPoint(kernel: Fused, gateWord: string, frame: Frame, calls: Calls): string {
  const { kind } = kernel.over;
  const body: Body =
    kind === 'single'
      ? { guard: '', work: calls.element('0u', '') }
      : (kind === 'lattice' ? overLattice : overRows)(kernel, frame.bindings, calls);
  return `${body.functions ?? ''}
    ${kind === 'single' ? '@compute @workgroup_size(1) fn run() {' : ENTRY_OF_ROWS}
      if singles[${gateWord}] == 0u { return; }
      ${mostPassesOf(kernel) ? SLICE_GUARD : ''}
      ${body.guard}
      ${frame.prologue.join('\n')}
      ${body.work}
      ${frame.epilogue.join('\n')}
    }`;
}

function overRows(kernel: Fused, bindings: Bindings, { element, walkOf }: Calls): Body {
  const at = (row: string): string =>
    element(row, kernel.over.kind === 'blocks' ? siteOfRow(kernel.over, row, bindings) : row);
  const walker = walkerOf(kernel);
  const { over, count } = walker?.walk ?? kernel;
  const rowsPerGroup = WORKGROUP_SIZE * (reduces(kernel) ? RUN : 1);
  const start = count
    ? `let count = min(${bindings.load(count, '')}, ${bindings.size(over)}); ${spreadThreads(rowsPerGroup)}`
    : `let count = ${bindings.size(over)}; let group = ${GROUP_ROW};`;
  const guard = `${start} let thread_index = group * ${WORKGROUP_SIZE}u + lane;
    if thread_index >= ${reduces(kernel) ? bindings.size(threadsOf(kernel)) : 'count'} { return; }`;
  if (walker)
    return { guard, work: `${walkOf(walker)}(thread_index);`, functions: `fn visit(row: u32) { ${at('row')} }` };
  return { guard, work: reduces(kernel) ? forEachOfRun('group', 'count', at('row')) : at('thread_index') };
}

/**
 * Renumbers the workgroups, so that those with live rows lie evenly among those with spare capacity. A software
 * adapter gives each core one stretch of the dispatch, and the cores at its end would otherwise idle.
 */
function spreadThreads(rowsPerGroup: number): string {
  return `let total = groups.x * groups.y;
    let launched = ${GROUP_ROW};
    let share = ((count + ${rowsPerGroup - 1}u) / ${rowsPerGroup}u * 256u + total - 1u) / total;
    let live = (launched * share) >> 8u;
    let group = select(((total * share) >> 8u) + launched - live, live, (((launched + 1u) * share) >> 8u) != live);`;
}

function overLattice(kernel: Fused, bindings: Bindings, { element }: Calls): Body {
  const [over, threads] = [kernel.over, threadsOf(kernel)] as Lattice[];
  const shape = bindings.shape(threads);
  const inverseWidth = bindings.uniform(floats(1 / threads.shape[0])).value;
  // A float product, put right if it is one out, is much cheaper than an integer division.
  const guard = `let in_layer = i32(${THREAD_ROW});
    var row = package::lib::space::nearest_whole(f32(in_layer) * ${inverseWidth});
    let rest = in_layer - row * ${shape}.x;
    row += i32(rest >= ${shape}.x) - i32(rest < 0);
    if row >= ${shape}.y { return; }
    var site = vec3i(in_layer - row * ${shape}.x, row, i32(workgroup.z)).${'xyz'.slice(0, over.dim)};`;
  const visit = element(bindings.linear(over, 'site'), 'site');
  const run = `let thread_index = ${bindings.linear(threads, 'site')}; let start = site.y * ${RUN};
    let turns = min(${RUN}, ${bindings.shape(over)}.y - start);
    for (var k = 0; k < turns; k++) { site.y = start + k; ${visit} }`;
  return { guard, work: reduces(kernel) ? run : visit };
}
