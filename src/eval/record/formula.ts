import { componentsOf, type Data, type ElementType, SINGLE } from '../../data/data.ts';
import type { Small } from '../../data/small.ts';
import type { ParamDecl } from '../../graph/schema.ts';
import { allKnown, OPERATIONS, rateOf, type Term } from '../../graph/terms.ts';
import { inlineKernel, type Recorder } from './recorder.ts';

export function termsOfData(data: Data, rate?: Data): Term[] {
  const count = componentsOf(data.type);
  const terms = Array.from({ length: count }, (_, component) => ({
    source: data,
    component,
    rate: rate && { source: rate, component },
  }));
  return count === 2 ? [...terms, 0] : terms;
}

export function timeTerm(recorder: Recorder): Term {
  return { source: recorder.clock.time, component: 0, rate: 1 };
}

export function termsOfSmall({ known, value, rate }: Small): readonly Term[] {
  return known ?? termsOfData(value, rate);
}

/** Puts a parameter on the GPU. Its constants are uploaded, so changing one changes no shader. */
export function smallOf(recorder: Recorder, terms: readonly Term[], decl?: Pick<ParamDecl, 'type' | 'unit'>): Small {
  const kind = terms.length === 3 ? 'Vector' : decl?.type === 'boolean' ? 'Boolean' : 'Number';
  const value = compute(recorder, terms);
  if (allKnown(terms)) return { kind, unit: decl?.unit, value, known: terms };
  const rates = terms.map(rateOf);
  return {
    kind,
    unit: decl?.unit,
    value,
    rate: rates.every((rate) => rate === 0) ? undefined : compute(recorder, rates),
  };
}

function compute(recorder: Recorder, terms: readonly Term[]): Data {
  const type = terms.length === 3 ? 'vec3f' : 'f32';
  if (allKnown(terms)) return recorder.upload(type, SINGLE, terms);
  const sources = terms.map((term, index) =>
    typeof term === 'object' && 'source' in term && term.component === index ? term.source : undefined,
  );
  const [whole] = sources as (Data | undefined)[];
  if (whole?.type === type && sources.every((source) => source === whole)) return whole;
  const { statements, value, args } = toWgsl(recorder, terms, type);
  return recorder.kernel({
    ...inlineKernel(`${statements} args::set_result(${value});`, args),
    write: { result: type },
  }).result;
}

/** WGSL for an `inlineKernel`: statements, then a value of `type` made from the first of the terms. */
export function toWgsl(
  recorder: Recorder,
  terms: readonly Term[],
  type: ElementType,
): { statements: string; value: string; args: Record<string, Data> } {
  const args: Record<string, Data> = {};
  const statements: string[] = [];
  const names = new Map<object, string>();
  const argument = (data: Data): string => {
    const name = names.get(data) ?? `a${Object.keys(args).length}`;
    names.set(data, name);
    args[name] = data;
    return name;
  };
  const emit = (term: Term): string => {
    if (typeof term === 'number') return argument(recorder.upload('f32', SINGLE, [term]));
    if ('source' in term) {
      const data = term.source as Data;
      return data.type.startsWith('vec') ? `${argument(data)}[${term.component}]` : `f32(${argument(data)})`;
    }
    if (!names.has(term)) {
      const operands = term.args.map(emit);
      names.set(term, `t${statements.length}`);
      statements.push(
        `let ${names.get(term)} = ${OPERATIONS[term.name].wgsl.replace(/\$(\d)/g, (_, index) => operands[index])};`,
      );
    }
    return names.get(term) as string;
  };
  const value = `${type}(${terms.slice(0, componentsOf(type)).map(emit)})`;
  return { statements: statements.join('\n'), value, args };
}
