import { type Args, Code } from '../../src/data/code.ts';
import { differentiate, type Task } from './differentiate.ts';
import type { Environment } from './environment.ts';
import { offeredName, PRELUDE, type Translation } from './translate.ts';

/** What a material's code sees of its stretch: each variable's type, and its value from e = σ - 1. */
export const STRETCH: Readonly<Record<string, readonly [type: string, value: string]>> = {
  sigma: ['Vec', '1.0 + e'],
  strain: ['Vec', 'e'],
  J: ['f32', 'product(1.0 + e)'],
  logJ: ['f32', 'log_volume(e)'],
};

export const LOG_VOLUME =
  'fn log_volume(e: Vec) -> f32 { return package::lib::matrix::total(package::lib::matrix::log1p_each(e)); }';

export function stretchLoads({ used }: Translation): string {
  const wanted = Object.entries(STRETCH).filter(([name]) => used.has(name));
  return wanted.map(([name, [, value]]) => `${offeredName(name)} = ${value};`).join(' ');
}

/** What to add to a translation for `density(e)`, `slope(e, a)` and `curvature(e, a, b)`: ψ, and its derivatives along a and b. */
export function derivativesOf(translation: Translation): string {
  const energy = offeredName('energy');
  const density = `fn density(e: Vec) -> f32 { ${stretchLoads(translation)} ${energy} = 0.0; statements(); return ${energy}; }`;
  let varying = [...translation.used]
    .filter(([name]) => name === 'energy' || Object.hasOwn(STRETCH, name))
    .map(([name, { type }]) => ({ name: offeredName(name), type }));
  const added = [density];
  const derive = (entry: string, prefix: string): string => {
    const task: Task = {
      source: [translation.code, ...added].join('\n'),
      prefix,
      globals: varying.map(({ name }) => name),
      refuse: (offset, message) => translation.fault(offset, message),
    };
    const { name, source } = differentiate(task, entry);
    const tangents = varying.map(({ name, type }) => ({ name: prefix + name, type }));
    added.push(source, ...tangents.map(({ name, type }) => `var<private> ${name}: ${type};`));
    varying = [...varying, ...tangents];
    return name;
  };
  const first = derive('density', 'da_');
  const second = derive(first, 'db_');
  return `${added.join('\n')}
    fn slope(e: Vec, a: Vec) -> f32 { return ${first}(e, a); }
    fn curvature(e: Vec, a: Vec, b: Vec) -> f32 { return ${second}(e, a, b); }`;
}

/** The law of kernels/materials/derived_law.wesl. `loads` gives the parameters and attributes their values. */
export function derivedLaw(
  translation: Translation,
  derivatives: string,
  { args }: Environment,
  loads: string,
  settings: Args,
): Code {
  const source = [PRELUDE, LOG_VOLUME, translation.variables, translation.code, derivatives, `fn load() { ${loads} }`];
  return new Code('materials/derived_law', {
    code: new Code({ source: source.join('\n') }, args),
    ...settings,
  });
}
