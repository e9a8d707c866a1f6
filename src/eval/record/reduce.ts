import { uint } from '../../data/code.ts';
import { type Data, type IndexSet, lattice, rows, SINGLE, sizeOf } from '../../data/data.ts';
import { type Combine, isReduction, type KernelOutput } from './ops.ts';
import type { Recorder } from './recorder.ts';

export const WORKGROUP_SIZE = 64;
/** The elements that one thread of a reducing kernel visits. There are no barriers: software adapters crawl on them. */
export const RUN = 16;
const FAN_IN = 64;

/** The threads of a reducing kernel. A lattice thread walks along y, so that neighbouring threads read neighbouring words. */
export function threadsOfReduction(over: IndexSet): IndexSet {
  if (over.kind === 'lattice') return lattice(over.dim, [over.shape[0], Math.ceil(over.shape[1] / RUN), over.shape[2]]);
  return rows(Math.ceil(sizeOf(over) / (RUN * WORKGROUP_SIZE)) * WORKGROUP_SIZE);
}

export function partialsOf(over: IndexSet): IndexSet {
  return rows(sizeOf(threadsOfReduction(over)));
}

export function combined(combine: Combine, a: string, b: string): string {
  return combine === 'sum' ? `${a} + ${b}` : `${combine}(${a}, ${b})`;
}

/** Folds a reduction's partials. A larger capacity only adds identities to the tree, so it changes no bit. */
export function finishReduction(recorder: Recorder, output: KernelOutput): Data {
  let partials = output.data;
  while (isReduction(output) && partials.set.kind !== 'single') {
    const length = sizeOf(partials.set);
    const isLast = length <= FAN_IN;
    const source = `fn main(${isLast ? '' : 'row: u32'}) {
      let start = ${isLast ? '0u' : `row * ${FAN_IN}u`};
      let end = min(start + ${FAN_IN}u, args::length());
      var total = args::partials(start);
      for (var i = start + 1u; i < end; i++) { total = ${combined(output.mode as Combine, 'total', 'args::partials(i)')}; }
      args::set_total(total);
    }`;
    const over = isLast ? SINGLE : rows(Math.ceil(length / FAN_IN));
    const args = { partials, length: uint(length) };
    partials = recorder.kernel({ module: { source }, over, args, write: { total: partials.type } }).total;
  }
  return partials;
}
