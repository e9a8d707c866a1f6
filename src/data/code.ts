import { Data, type Dim } from './data.ts';

/** An array that a kernel reads only at its own element, as `args::name()`. The result may then overwrite it. */
export class Own {
  constructor(readonly data: Data) {}
}

/** Numbers fixed for one compiled program. They reach the shader as uniforms, so other values share its pipeline. */
export class Uniform {
  constructor(
    readonly scalar: 'f32' | 'i32' | 'u32',
    readonly values: readonly number[],
  ) {}
}

/** A whole number written into the shader's text, for array sizes and unrolled loops. */
export class Constant {
  constructor(readonly value: number) {}
}

/** A plain number is an f32 uniform. `@if(name)` in the module tests whether an argument is given and not false. */
export type Arg = Data | Own | Code | Uniform | Constant | number | boolean | undefined;
export type Args = Readonly<Record<string, Arg>>;

/** The path of a module under kernels/, or the text of one. */
export type Module = string | { readonly source: string };

/** A WESL module with what its `args::` names stand for. Kernels, shapes and domains are all Code. */
export class Code {
  constructor(
    readonly module: Module,
    readonly args: Args,
    readonly dim?: Dim,
  ) {}
}

export const own = (data: Data): Own => new Own(data);
export const constant = (value: number): Constant => new Constant(value);
export const int = (...values: number[]): Uniform => new Uniform('i32', values);
export const uint = (value: number): Uniform => new Uniform('u32', [value]);
export const floats = (...values: number[]): Uniform => new Uniform('f32', values);

/** `code` and all Code nested in it, each once, outermost first. */
export function instancesOf(code: Code): Code[] {
  const found = new Set([code]);
  for (const { args } of found) for (const arg of Object.values(args)) if (arg instanceof Code) found.add(arg);
  return [...found];
}

/** Every array that `code` can read, and whether it does so only at its own element. */
export function readsOf(code: Code): { data: Data; own: boolean }[] {
  return instancesOf(code).flatMap(({ args }) =>
    Object.values(args).flatMap((arg): { data: Data; own: boolean }[] => {
      if (arg instanceof Own) return [{ data: arg.data, own: true }];
      return arg instanceof Data ? [{ data: arg, own: false }] : [];
    }),
  );
}
