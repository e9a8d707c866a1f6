import type { Arg } from '../../src/data/code.ts';
import type { Small } from '../../src/data/small.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Script, Use } from './script.ts';
import { functionName, type Offered, offeredName, type Variable } from './translate.ts';

/** What `build` receives: the node's own sockets and parameters, and those that its code declares. */
export type Values = Readonly<Record<string, unknown>> & { readonly dt?: Small };

/** What a script may mention, and the arguments and glue that supply it. Only what it does mention is bound. */
export class Environment implements Offered {
  readonly variables = new Map<string, Variable & { first?: () => string }>();
  readonly functions = new Map<string, string>();
  readonly args: Record<string, Arg> = {};
  /** Module-level WESL. */
  readonly glue: string[] = [];

  constructor(
    readonly script: Script,
    private readonly advice: (use: Use) => string | undefined = () => undefined,
  ) {}

  /** Names are numbered, so that none of a user's can clash with an accessor. */
  bind(arg: Arg): string {
    const name = Object.keys(this.args).find((key) => this.args[key] === arg) ?? `a${Object.keys(this.args).length}`;
    this.args[name] = arg;
    return `args::${name}`;
  }

  /** `first` gives the expression that the variable starts from. A later offer of a name hides an earlier one. */
  offer(name: string, type: string, first?: () => string, fixed?: string): void {
    this.variables.delete(name);
    this.variables.set(name, { type, first, fixed });
  }

  offerFunction(name: string, form: string, body: () => string): void {
    this.functions.set(name, form);
    if (this.script.calls(name)) this.glue.push(`fn ${functionName(name)}${form} { ${body()} }`);
  }

  offerParams(recorder: Recorder, values: Values): void {
    const { dt } = values;
    this.offer('time', 'f32', () => `${this.bind(recorder.clock.time)}()`, 'the clock');
    if (dt) this.offer('dt', 'f32', () => `${this.bind(dt.value)}()`, 'an input');
    for (const { name, type } of this.script.declared('param')) {
      const convert = type === 'Vec' ? 'from_3d' : type;
      this.offer(name, type, () => `${convert}(${this.bind((values[name] as Small).value)}())`, 'a parameter');
    }
  }

  remedy(use: Use): string | undefined {
    return this.advice(use) ?? (use.name === 'dt' ? 'To use the substep, wire the "dt" input.' : undefined);
  }

  /** Statements that give each variable in use its first value. */
  loads(used: Pick<ReadonlySet<string>, 'has'>): string {
    return [...this.variables]
      .flatMap(([name, { first }]) => (used.has(name) && first ? [`${offeredName(name)} = ${first()};`] : []))
      .join(' ');
  }
}
