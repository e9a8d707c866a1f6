import type { Data } from '../../src/data/data.ts';
import type { Field } from '../../src/data/fields.ts';
import { loop } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';

/** As many of `step` as are stable. Its `rate` multiplies the sum of the differences to the neighbours. */
export function explicitDiffusion(
  recorder: Recorder,
  { domain, values }: Field<string>,
  { diffusivity, dt, maxPasses }: { diffusivity: Data; dt: Data | number; maxPasses: Data },
  step: (values: Data, rate: Data) => Data,
): Data {
  // Half of the stable limit, so that even a chequerboard fades without changing sign.
  const fastest = 1 / (4 * domain.dim);
  const spread = recorder.compute('f32', 'max(diffusivity * dt / (dx * dx), 0.0)', { diffusivity, dt, dx: domain.dx });
  const counts = { needed: recorder.compute('f32', 'ceil(spread / fastest)', { spread, fastest }), cap: maxPasses };
  const passes = checked(recorder, recorder.compute('f32', 'min(needed, cap)', counts), {
    when: 'needed > cap',
    args: counts,
    values: ['needed'],
    severity: 'warning',
    message: ([needed]) =>
      `it needs ${needed} steps, and so spreads too little. Raise maxPasses, or lower the diffusivity.`,
  });
  const rate = recorder.compute('f32', 'min(spread / max(passes, 1.0), fastest)', { spread, passes, fastest });
  const body = (now: { values: Data }) => ({ next: { values: step(now.values, rate) } });
  return loop(recorder, { first: { values }, maxPasses: passes, body }).last.values;
}
