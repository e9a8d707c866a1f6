import { type Arg, uint } from '../../src/data/code.ts';
import type { Data, Dim, ElementType, IndexSet } from '../../src/data/data.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Small } from '../../src/data/small.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { compileFirst } from '../../src/eval/record/user-source.ts';
import { mostPasses } from './loops.ts';
import type { Script, Use } from './script.ts';
import { functionName, type Offered, offeredName, PRELUDE, Translation, type Variable } from './translate.ts';

/** What `build` receives: the node's own sockets and parameters, and those that its code declares. */
export type Values = Readonly<Record<string, unknown>> & { readonly loopBudget: number; readonly dt?: Small };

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

interface Run {
  readonly over: IndexSet | Table;
  readonly dim: Dim;
  readonly write: Readonly<Record<string, ElementType | Data>>;
  /** The kernel's `main`, around statements that load the variables and run the user's code. */
  main(run: string): string;
}

/** Records a script as an own-element kernel. Loops that might outlast the budget are counted and cut short. */
export function recordScript(
  recorder: Recorder,
  environment: Environment,
  { loopBudget }: Values,
  { over, dim, write, main }: Run,
): Record<string, Data> {
  const { script } = environment;
  const guarded = mostPasses(script, script.body) > loopBudget;
  const translation = new Translation(script, environment, { guarded });
  compileFirst(recorder, translation.standalone(dim));
  if (Object.keys(write).length === 0) return {};

  let run = `${environment.loads(translation.used)} statements();`;
  const { glue } = environment;
  if (guarded) {
    glue.push(`var<private> passes: u32;
      fn out_of_passes() -> bool {
        passes++;
        if passes > ${environment.bind(uint(loopBudget))}() { args::set_exhausted(1u); return true; }
        return false;
      }`);
    run = `passes = 0u; ${run}`;
  }
  const source = [PRELUDE, translation.variables, translation.code, ...glue, main(run)].join('\n');
  const { exhausted, ...results } = recorder.kernel<string>({
    module: { source },
    over,
    args: environment.args,
    write: { ...write, exhausted: guarded ? 'u32' : undefined },
  });
  if (!guarded) return results;
  const check = {
    when: 'count > 0u',
    args: { count: recorder.reduce('u32', 'sum', 'exhausted', { exhausted }, over) },
    values: ['count'],
    severity: 'error',
    message: ([count]: readonly number[]) =>
      `its loops took more than ${loopBudget} passes at ${count} of its elements. Make them end sooner, or raise "loopBudget".`,
  } as const;
  return Object.fromEntries(Object.entries(results).map(([name, data]) => [name, checked(recorder, data, check)]));
}
