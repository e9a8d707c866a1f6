import { Alarm, Code } from '../../data/code.ts';
import { componentsOf, type Data, type ElementType, type Rows, SINGLE } from '../../data/data.ts';
import type { SimulationError } from '../../errors.ts';
import { inlineKernel, type Recorder } from './recorder.ts';

export interface Report {
  readonly node: string;
  /** How often it fired since it was last read, then the values at the first time. */
  readonly status: Data;
  readonly outcome:
    | Pick<Check, 'severity' | 'message' | 'error'>
    | { readonly severity: 'overflow'; readonly rows: Rows };
}

export interface Check {
  /** A WGSL condition over `args`, which are single values. */
  readonly when: string;
  readonly args: Readonly<Record<string, Data | number>>;
  /** Up to three WGSL expressions, whose values are handed to `message`. */
  readonly values?: readonly string[];
  /** An error abandons the frame, and leaves the state as the last frame ended. */
  readonly severity: 'warning' | 'error';
  readonly message: (values: readonly number[]) => string;
  /** What an error throws, if a narrower kind tells the debugger what to look for. */
  readonly error?: typeof SimulationError;
}

/** Returns `subject`, tied to a test on the GPU. The test runs wherever the result is used, and stalls nothing. */
export function checked(recorder: Recorder, subject: Data, check: Check): Data {
  return watch(recorder, subject, check, check);
}

/** An argument by which any thread of any kernel can report. It costs no dispatch, and hinders no fusion. */
export function alarm(recorder: Recorder, severity: Check['severity'], message: string): Alarm {
  const status = recorder.data('vec4f', SINGLE);
  recorder.reports.push({ node: recorder.node, status, outcome: { severity, message: () => message } });
  return new Alarm(status);
}

/** Returns `needed`, limited to the capacity. If it did not fit, the capacity grows and the frame is redone. */
export function reserve(recorder: Recorder, rows: Rows, needed: Data): Data {
  const args = { needed, capacity: recorder.upload('u32', SINGLE, [rows.capacity]) };
  const count = recorder.compute('u32', 'min(needed, capacity)', args);
  const message = ([wanted]: readonly number[]): string =>
    `it needs ${wanted} rows, and its fixed capacity is ${rows.capacity}. Give it more room.`;
  const outcome = rows.key ? ({ severity: 'overflow', rows } as const) : ({ severity: 'error', message } as const);
  return watch(recorder, count, { when: 'needed > capacity', args, values: ['needed'] }, outcome);
}

/** A WGSL test for infinity or NaN. It looks at the exponent bits, since WGSL does not promise NaN arithmetic. */
export function notFinite(expression: string): string {
  return `((bitcast<u32>(${expression}) & 0x7f800000u) == 0x7f800000u)`;
}

/** That test for each float of a number, a vector or a matrix. */
export function notFiniteParts(value: string, type: ElementType): string[] {
  const size = Number(type[3]);
  return Array.from({ length: componentsOf(type) }, (_, plane) => {
    const index = type.startsWith('mat') ? `[${Math.floor(plane / size)}][${plane % size}]` : `[${plane}]`;
    return notFinite(type === 'f32' ? value : value + index);
  });
}

function watch(
  recorder: Recorder,
  subject: Data,
  test: Pick<Check, 'when' | 'args' | 'values'>,
  outcome: Report['outcome'],
): Data {
  const { node } = recorder;
  const status = recorder.data('vec4f', SINGLE);
  const values = [0, 1, 2].map((index) => `f32(${test.values?.[index] ?? 0})`);
  const { module, args = {} } = inlineKernel(
    `let before = args::status();
    if (${test.when}) { args::set_status(vec4f(before.x + 1.0, select(before.yzw, vec3f(${values}), before.x == 0.0))); }`,
    test.args,
  );
  const outputs = [{ name: 'status', mode: 'write', data: status, from: status }] as const;
  recorder.ops.push({
    kind: 'kernel',
    node,
    code: new Code(module, args),
    entry: 'main',
    dim: 3,
    over: SINGLE,
    outputs,
  });
  recorder.reports.push({ node, status, outcome });
  const data = recorder.data(subject.type, subject.set);
  recorder.ops.push({ kind: 'alias', node, data, source: subject, after: status });
  return data;
}
