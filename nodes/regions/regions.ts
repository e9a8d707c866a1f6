// Connected sets of cells. A value for each region lies in row label - 1.
import { own, uint } from '../../src/data/code.ts';
import { type Data, type Rows, sizeOf, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type CellField, fieldOf } from '../../src/data/fields.ts';
import type { Stencil } from '../../src/data/operators.ts';
import { numberOf } from '../../src/data/small.ts';
import { defineWire } from '../../src/data/wire.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { definePortrait } from '../output/portraits.ts';
import { sealedRegions } from '../solver/sealed-regions.ts';

/** It is a Table too, with a row for each region. */
export interface Regions {
  readonly kind: 'Regions';
  readonly domain: Domain;
  /** From 1 to `count`, or 0, on the domain's cells or on blocks of them. */
  readonly label: Data;
  readonly count: Data;
  readonly rows: Rows;
}

export const RegionsWire = defineWire<Regions>({ kind: 'Regions' });

export const REGIONS_PAPER =
  'Goldade, Aanjaneya and Batty, Constraint Bubbles and Affine Regions: Reduced Fluid Models for Efficient Immersed Bubbles and Flexible Spatial Coarsening, 2020';

const module = 'regions/labels';
const FIRST_REGIONS = 64;

/** Numbers the regions of a stencil that leak nowhere. `found` counts all of them; those beyond `capacity` get 0. */
export function numberRegions(
  recorder: Recorder,
  domain: Domain,
  stencil: Stencil,
  capacity: number,
): Record<'label' | 'found', Data> {
  const { region: root, sealed, labels: roots } = sealedRegions(recorder, domain, stencil);
  const kernel = { module, over: root.set };
  const none = { label: recorder.zeros('u32', root.set, root), found: recorder.zeros('u32', sealed.set) };
  return when(recorder, sealed, none, () => {
    const { flags } = recorder.kernel({
      ...kernel,
      entry: 'mark_root',
      args: { root: own(root) },
      scatter: { flags: recorder.zeros('u32', roots, root) },
    });
    const { before, total } = prefixSum(recorder, flags);
    const args = { root: own(root), before, capacity: uint(capacity) };
    return { ...recorder.kernel({ ...kernel, entry: 'number', args, write: { label: 'u32' } }), found: total };
  });
}

/** The same, with a capacity that grows. */
export function regionsOf(recorder: Recorder, domain: Domain, stencil: Stencil): Regions {
  const rows = recorder.growingRows('regions', FIRST_REGIONS, domain.dim);
  // Until it has grown, the surplus joins the last region. As plain cells, it would make other lists grow for nothing.
  const { label: numbers, found } = numberRegions(recorder, domain, stencil, sizeOf(domain.cells));
  const count = reserve(recorder, rows, found);
  // Through the count, so that the capacity grows even where only the labels are read.
  const label = recorder.compute('u32', 'min(numbers, count)', { numbers, count });
  return { kind: 'Regions', domain, label, count, rows };
}

/** Links the cells where `mask` is not zero, across the faces where `open` is not. Nothing leaks. */
export function linksWithin(recorder: Recorder, domain: Domain, mask: Data, open?: Data): Stencil {
  return recorder.kernel({
    module,
    entry: 'link',
    over: domain.cells,
    args: { domain: domain.code, mask, open },
    write: { links: vectorType(domain.dim), diagonal: 'f32', leak: 'f32' },
  });
}

export function labelsOf(recorder: Recorder, { domain, label }: Regions): CellField {
  const numbers = recorder.compute('f32', 'f32(label)', { label });
  return { ...fieldOf('CellField', domain, onSitesOf(recorder, { set: domain.cells }, numbers), '1'), isLabels: true };
}

definePortrait(RegionsWire, (regions, { recorder }) => ({ contents: { labels: labelsOf(recorder, regions) } }));

export function regionOutputs(
  recorder: Recorder,
  regions: Regions,
): { regions: Regions; labels: CellField; count: ReturnType<typeof numberOf> } {
  const count = numberOf(recorder.compute('f32', 'f32(count)', { count: regions.count }), '1');
  return { regions, labels: labelsOf(recorder, regions), count };
}
