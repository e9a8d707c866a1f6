import { Data, type Dim } from './data.ts';

/** An array that a kernel reads only at its own element, as `args::name()`. The result may then overwrite it. */
export class Own {
  constructor(readonly data: Data) {}
}

/** An array of which a kernel reads each element at most once, as `args::name(i)`. It may then be computed on the spot. */
export class Once {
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

/** Calling `args::name()` fires the report that has this status. It is neither an input nor a result. */
export class Alarm {
  constructor(readonly status: Data) {}
}

/** A plain number is an f32 uniform. `@if(name)` in the module tests whether an argument is given and not false. */
export type Arg = Data | Own | Once | Code | Uniform | Constant | Alarm | number | boolean | undefined;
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
export const once = (data: Data): Once => new Once(data);
export const constant = (value: number): Constant => new Constant(value);
export const int = (...values: number[]): Uniform => new Uniform('i32', values);
export const uint = (value: number): Uniform => new Uniform('u32', [value]);
export const floats = (...values: number[]): Uniform => new Uniform('f32', values);

/** The same code, for a kernel that reads each element several times. */
export function stored({ module, args, dim }: Code): Code {
  const plain = Object.entries(args).map(([name, arg]) => [name, arg instanceof Once ? arg.data : arg]);
  return new Code(module, Object.fromEntries(plain), dim);
}

/** `code` and all Code nested in it, each once, outermost first. */
export function instancesOf(code: Code): Code[] {
  const found = new Set([code]);
  for (const { args } of found) for (const arg of Object.values(args)) if (arg instanceof Code) found.add(arg);
  return [...found];
}

export interface Read {
  readonly data: Data;
  /** Only at the kernel's own element. */
  readonly own: boolean;
  readonly once?: boolean;
}

/** Compiling asks for the same ones again and again. */
const knownReads = new WeakMap<Code, readonly Read[]>();

/** Every array that `code` can read, with the table that leads to the sites of a sparse one. */
export function readsOf(code: Code): readonly Read[] {
  const reads = knownReads.get(code) ?? findReads(code);
  knownReads.set(code, reads);
  return reads;
}

function findReads(code: Code): Read[] {
  return instancesOf(code).flatMap(({ args }) =>
    Object.values(args).flatMap((arg): Read[] => {
      if (arg instanceof Own) return [{ data: arg.data, own: true }];
      if (arg instanceof Once) return [{ data: arg.data, own: false, once: true }];
      if (!(arg instanceof Data)) return [];
      return (arg.set.kind === 'blocks' ? [arg, arg.set.table] : [arg]).map((data) => ({ data, own: false }));
    }),
  );
}
