import type { Dim, ElementType } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm, notFiniteParts } from '../../src/eval/record/reports.ts';
import { elementType } from './declarations.ts';
import type { Environment } from './environment.ts';
import { offeredName } from './translate.ts';

export const LIKELY_CAUSES = 'Look for a division by zero, or a root, power or logarithm of a negative number.';

/** A test for infinity or NaN in any float of a value. */
function isFaulty(value: string, type: string): string[] {
  return /^(f32|(vec|mat)\d.*f)$/.test(type) ? notFiniteParts(value, type as ElementType) : [];
}

/** Wraps a run of the user's code, so that the node is blamed if it makes a non-finite value out of finite ones. */
export type FiniteWatch = (environment: Environment, dim: Dim, loaded: Iterable<string>, run: string) => string;

/** Without this a later node would be blamed, or would clamp the value and hide it. */
export function watchFinite(recorder: Recorder, assigned: readonly string[]): FiniteWatch {
  const alarms = assigned.map((name) =>
    alarm(recorder, 'error', `its code set "${name}" to a value that is not finite. ${LIKELY_CAUSES}`),
  );
  return (environment, dim, loaded, run) => {
    const anyFaulty = (names: Iterable<string>): string =>
      [...names]
        .flatMap((name) => isFaulty(offeredName(name), elementType(environment.variables.get(name)?.type ?? '', dim)))
        .join(' | ') || 'false';
    const tests = assigned.map(
      (name, index) => `if was_finite & (${anyFaulty([name])}) { ${environment.bind(alarms[index])}(); }`,
    );
    return `let was_finite = !(${anyFaulty(loaded)}); ${run} ${tests.join(' ')}`;
  };
}
