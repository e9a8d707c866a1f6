import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type FaceField, FaceFieldWire } from '../../src/data/fields.ts';
import { optional } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sumByRegion } from '../enclosed/regions.ts';
import type { Regions } from '../regions/regions.ts';

export const solidVelocityInput = optional(FaceFieldWire, 'From Solid Fractions. Unwired, solids stand still.', {
  unit: 'm/s',
});

export function fastestSolid(recorder: Recorder, { values }: FaceField): Data {
  return recorder.shared('fastest solid', [values], () => recorder.reduce('f32', 'max', 'length(values)', { values }));
}

/** The rate at which solids take room from each region, in cell faces times speed. */
export function solidInflow(recorder: Recorder, regions: Regions, open: FaceField, solidVelocity?: FaceField): Data {
  const none = recorder.zeros('f32', regions.rows);
  if (!solidVelocity) return none;
  return when(recorder, fastestSolid(recorder, solidVelocity), none, () => {
    const { owner, inflow } = recorder.kernel({
      module: 'bubbles/cells',
      entry: 'solid_inflow',
      over: regions.label.set,
      args: { label: own(regions.label), open: open.values, solid_velocity: solidVelocity.values },
      write: { owner: 'u32', inflow: 'f32' },
    });
    return sumByRegion(recorder, { ...regions, label: owner }, inflow);
  });
}
