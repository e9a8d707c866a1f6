import { uint } from '../../src/data/code.ts';
import type { Data, Dim, ElementType, IndexSet } from '../../src/data/data.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm } from '../../src/eval/record/reports.ts';
import { compileFirst } from '../../src/eval/record/user-source.ts';
import type { Environment, Values } from './environment.ts';
import { watchFinite } from './finite.ts';
import { mostPasses } from './loops.ts';
import { PRELUDE, Translation } from './translate.ts';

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
  values: Values,
  { over, dim, write, main }: Run,
): Record<string, Data> {
  const { script, glue } = environment;
  const budget = values.loopBudget as number;
  const guarded = mostPasses(script, script.body) > budget;
  const translation = new Translation(script, environment, { guarded });
  compileFirst(recorder, translation.standalone(dim));
  const used = [...translation.used.keys()];
  const assigned = used.filter((name) => script.assigns(name));
  if (assigned.length === 0 && script.statementTokens.length)
    recorder.warn('its code sets nothing, so it has no effect. Assign to an attribute, or over a grid to "value".');
  if (Object.keys(write).length === 0) return {};

  if (guarded) {
    const message = `its loops took more than ${budget} passes. Make them end sooner, or raise "loopBudget".`;
    glue.push(`var<private> passes: u32;
      fn out_of_passes() -> bool {
        passes++;
        if passes <= ${environment.bind(uint(budget))}() { return false; }
        ${environment.bind(alarm(recorder, 'error', message))}();
        return true;
      }`);
  }
  const statements = watchFinite(recorder, assigned)(environment, dim, used, 'statements();');
  const run = `${guarded ? 'passes = 0u;' : ''} ${environment.loads(translation.used)} ${statements}`;
  const source = [PRELUDE, translation.variables, translation.code, ...glue, main(run)].join('\n');
  const passes = Math.min(budget, mostPasses(script, script.body));
  return recorder.kernel<string>({ module: { source }, over, args: environment.args, write, mostPasses: passes });
}
