import * as z from 'zod';
import { Code, Own } from '../data/code.ts';
import { Data, describeSet, type IndexSet, SINGLE } from '../data/data.ts';
import type { Table } from '../data/particles.ts';
import { InputError } from '../errors.ts';
import type { KernelSpec } from '../eval/record/recorder.ts';

const name = z.string().regex(/^[A-Za-z]\w*$/);
const TYPES = ['f32', 'u32', 'i32', 'vec2f', 'vec3f', 'vec4f', 'mat2x2f', 'mat3x3f'] as const;
const array = z.instanceof(Data);

const kernelSchema = z.strictObject({
  source: z.string('it must be the text of a WESL module'),
  over: z.unknown().optional(),
  args: z
    .record(
      name,
      z.union(
        [array, z.instanceof(Own), z.instanceof(Code), z.number(), z.boolean(), z.undefined()],
        "it must be an array, a wire's `value` or `code`, a number or a boolean",
      ),
    )
    .default({}),
  write: z
    .record(name, z.union([array, z.enum(TYPES), z.undefined()], `it must be an array, or one of ${TYPES.join(', ')}`))
    .default({}),
  reduce: z.record(name, z.tuple([z.literal('f32'), z.enum(['sum', 'min', 'max'])]).optional()).default({}),
});

/** A user's kernel as the recorder takes it. The recorder trusts its callers, so the checks are here. */
export function userKernel(given: unknown): KernelSpec<string> {
  const parsed = kernelSchema.safeParse(given);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`its kernel${path.length ? `, at ${path.join('.')}` : ''}: ${message}.`);
  }
  const { source, args, write, reduce } = parsed.data;
  const over = elementsOf(parsed.data.over);
  const set = 'rows' in over ? over.rows : over;
  const owned = Object.entries(args).map(([key, arg]) => [key, arg instanceof Own ? arg.data : undefined] as const);
  for (const [key, data] of [...owned, ...Object.entries(write)]) {
    if (data instanceof Data && describeSet(data.set) !== describeSet(set))
      throw new InputError(`its kernel runs over ${describeSet(set)}, but "${key}" has ${describeSet(data.set)}.`);
  }
  return { module: { source }, over, args, write, reduce };
}

function elementsOf(over: unknown): IndexSet | Table {
  if (over === undefined) return SINGLE;
  const { kind, values } = (over ?? {}) as { kind?: string; values?: unknown };
  if (kind === 'Particles' || kind === 'lattice') return over as Table | IndexSet;
  if (values instanceof Data && values.set.kind !== 'rows') return values.set;
  throw new InputError("its kernel must run over particles, a field, or a domain's cells or nodes.");
}
