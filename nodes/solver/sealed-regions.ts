import { own, uint } from '../../src/data/code.ts';
import { type Data, lattice, type Rows, rows, sizeOf } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Stencil } from '../../src/data/operators.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

const module = 'solver/regions';

/** Labels each cell with its sealed region, or 0 if it is linked to a leak. */
function labelRegions(
  recorder: Recorder,
  domain: Domain,
  { diagonal, links, leak }: Stencil,
  labels: Rows,
): { region: Data; sealed: Data } {
  const cells = diagonal.set;
  const numbering = { domain: domain.code, cell_count: uint(sizeOf(cells)) };
  const columns = lattice(domain.dim, domain.cells.shape.with(1, 1));
  const linked = recorder.kernel({
    module,
    entry: 'link_column',
    over: columns,
    args: { ...numbering, diagonal, links, leak },
    scatter: { parents: ['u32', labels] },
  });
  const args = { ...numbering, diagonal: own(diagonal), links };
  const { parents } = recorder.kernel({ module, entry: 'unite', over: cells, args, atomic: linked });
  return recorder.kernel({
    module,
    entry: 'label',
    over: cells,
    args: { ...numbering, diagonal: own(diagonal) },
    atomic: { parents },
    write: { region: 'u32' },
    reduce: { sealed: ['u32', 'max'] },
  });
}

/** Each cell's region, whether any is sealed, and a set with a row for each label. */
export function sealedRegions(
  recorder: Recorder,
  domain: Domain,
  stencil: Stencil,
): { region: Data; sealed: Data; labels: Rows } {
  const labels = rows(sizeOf(stencil.diagonal.set) + 1);
  const found = recorder.shared('sealed regions', [stencil.links, stencil.leak], () =>
    labelRegions(recorder, domain, stencil, labels),
  );
  return { ...found, labels };
}

/** Exact sums of `x` by region, other than region 0. They are 64-bit multiples of 2^-24 of `largest`, in `low` and `high`. */
export function tallyRegions(
  recorder: Recorder,
  region: Data,
  labels: Rows,
  x: Data,
): Record<'low' | 'high' | 'size' | 'largest', Data> {
  const largest = recorder.reduce('f32', 'max', 'select(0.0, abs(x), region != 0u)', { x, region });
  const tally = (): Data => recorder.zeros('u32', labels, x);
  const sums = recorder.kernel({
    module,
    entry: 'accumulate',
    over: x.set,
    args: { region: own(region), largest, x: own(x) },
    atomic: { low: tally(), high: tally(), size: tally() },
  });
  return { ...sums, largest };
}

/** Removes a vector's mean over each region that touches no air: the null space of a Poisson matrix. */
export function removeSealedMeans(recorder: Recorder, domain: Domain, stencil: Stencil, values: Data): Data {
  const { region, sealed, labels } = sealedRegions(recorder, domain, stencil);
  return when(recorder, sealed, values, (x) => {
    const args = { region: own(region), ...tallyRegions(recorder, region, labels, x) };
    return recorder.kernel({ module, entry: 'subtract_mean', over: values.set, args, write: { x } }).x;
  });
}
