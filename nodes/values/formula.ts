import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { live, type ValuesOf } from '../../src/eval/node.ts';
import { termsOfData, termsOfSmall, timeTerm } from '../../src/eval/record/formula.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { evaluateExpression } from '../../src/graph/expression.ts';
import type { Term } from '../../src/graph/terms.ts';

export const formulaParams = {
  a: live.number(0, 'A number for the formula.'),
  b: live.number(0, 'A number for the formula.'),
  c: live.number(0, 'A number for the formula.'),
  u: live.vector([0, 0, 0], 'A vector for the formula.'),
  v: live.vector([0, 0, 0], 'A vector for the formula.'),
};

/** A formula over a, b, c, u, v, the time, and any particle attributes that are numbers or vectors. */
export function termsOfFormula(
  recorder: Recorder,
  text: string,
  values: ValuesOf<typeof formulaParams>,
  particles?: Particles,
): readonly Term[] {
  const known = new Map<string, readonly Term[]>([['time', [timeTerm(recorder)]]]);
  for (const name of Object.keys(formulaParams) as (keyof typeof formulaParams)[])
    known.set(name, termsOfSmall(values[name]));
  for (const [name, data] of Object.entries(particles?.attributes ?? {})) {
    if (!data.type.startsWith('mat')) known.set(name, termsOfData(data));
  }
  const result = evaluateExpression(text, { known: [...known.keys()], lookUp: (name) => known.get(name) });
  if (typeof result === 'string') throw new InputError('its formula must give a number or a vector, not text.');
  if (result.some((term) => typeof term === 'number' && !Number.isFinite(Math.fround(term)))) {
    throw new InputError(`its formula "${text}" is not finite.`);
  }
  return result;
}
