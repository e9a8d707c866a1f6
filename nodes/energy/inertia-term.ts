import type { Data } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { mapEntries, sumEntries } from '../solver/vectors.ts';

/** The sum of rate mass |x - falling|² / 2. */
export function inertiaTerm(recorder: Recorder, mass: Unknowns, falling: Unknowns, rate: Data): EnergyTerm {
  return {
    value: (x) =>
      sumEntries(recorder, 'f32', '0.5 * rate * mass * dot(x - falling, x - falling)', { x, falling, mass }, { rate }),
    change: (x, s) =>
      sumEntries(
        recorder,
        'vec3f',
        'rate * mass * vec3f(dot(x - falling + 0.5 * s, s), dot(x - falling + s, s), 2e-7 * dot(abs(x - falling) + abs(s), abs(s)))',
        { x, s, falling, mass },
        { rate },
      ),
    gradient: (x) => mapEntries(recorder, 'rate * mass * (x - falling)', { x, falling, mass }, { rate }),
    product: (_, u) => mapEntries(recorder, 'rate * mass * u', { u, mass }, { rate }),
    diagonal: () => mapEntries(recorder, 'package::lib::space::Vec(rate * mass)', { falling, mass }, { rate }),
  };
}
