import { CellFieldWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { RegionPressuresWire, regionsInput, sumByRegion } from './regions.ts';

export default defineNode({
  type: 'carry-region-values',
  label: 'Carry Region Values',
  keywords: 'enclosed bpp warm start',
  help: "Keeps each constant pressure with its region from step to step: a region takes the mean of the last step's over its cells. Regions may split, merge and be numbered anew.",
  inputs: {
    regions: regionsInput,
    field: optional(CellFieldWire, 'From Region Field, a step ago. Unwired, they start at zero.', { unit: 'Pa' }),
  },
  outputs: { pressures: socket(RegionPressuresWire, 'A first guess.') },
  build(recorder, { regions, field }) {
    const none = recorder.zeros('f32', regions.rows, regions.count);
    const carried = (last: typeof none) => {
      const p = onSitesOf(recorder, regions.label, last);
      const [sum, cells] = [p, recorder.compute('f32', 'f32(p != 0.0)', { p })].map((x) =>
        sumByRegion(recorder, regions, x),
      );
      return recorder.compute('f32', 'sum / max(cells, 1.0)', { sum, cells });
    };
    const values = field ? when(recorder, regions.count, none, () => carried(field.values)) : none;
    const gain = recorder.compute('f32', '1.0', {});
    return { pressures: { kind: 'RegionPressures' as const, values, step: none, excess: none, gain } };
  },
});
