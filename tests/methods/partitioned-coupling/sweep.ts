import { type Case, type Figure, type Measured, mean } from '../harness/check.ts';
import type { Start } from '../harness/scene.ts';
import { callsOf, relaxed } from './steps.ts';

const STEPS = 24;
const CAP = 60;
export const CALLS = 'Calls';

/** The reduced model's mean calls, as a share of those of the best ω that converges within the cap in every step. */
export async function sweep(
  start: Start,
  given: NonNullable<Case['set']>,
  omegas: readonly number[],
  most: number,
): Promise<Measured> {
  const meanCalls = async (set: Record<string, string | number>) => {
    const calls = await callsOf(await start({ set }), STEPS);
    return calls.length === STEPS ? mean(calls) : Infinity;
  };
  const reduced = await meanCalls({});
  const own = { [CALLS]: { value: reduced, max: 8 } };
  // A baseline is itself one run of the sweep.
  if (given['couple.omega']) return { figures: own };
  const runs: [number, number][] = [];
  for (const omega of omegas) runs.push([omega, await meanCalls({ ...relaxed(omega), 'couple.maxIterations': CAP })]);
  const [omega, best] = runs.reduce((a, b) => (b[1] < a[1] ? b : a));
  const figures: Record<string, Figure> = {
    ...own,
    // At either end of the sweep, a better one might lie beyond it.
    'Best ω': { value: omega, min: omegas[1], max: omegas.at(-2) },
    'Its calls': { value: best, max: CAP },
    Share: { value: reduced / best, max: most },
  };
  return { figures };
}
