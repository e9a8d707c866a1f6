import { Code, own, uint } from '../../data/code.ts';
import { componentsOf, type Data, rows, sizeOf } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import { isArray, type KernelOp, kernelReads, layoutFor } from './ops.ts';
import type { Recorder } from './recorder.ts';

/** Where a kernel would exceed the binding limit, copies its smallest inputs into one buffer and reads them there. */
export function fitBindings(recorder: Recorder, op: KernelOp): KernelOp {
  const { limits } = recorder;
  const partsOf = (data: Data): number => layoutFor(data, limits).partBytes.length;
  const wordsOf = (data: Data): number => layoutFor(data, limits).stride * componentsOf(data.type);
  const read = [...new Set(kernelReads(op).map(({ data }) => data))].filter(isArray);
  // An update may not get to work in place, and then reads its earlier version through a binding of its own.
  const updated = op.outputs.flatMap(({ from, mode }) => (from && mode === 'write' && isArray(from) ? [from] : []));
  const bySize = (a: Data, b: Data): number => wordsOf(a) - wordsOf(b);
  const packable = [...new Set([...read.sort(bySize), ...updated.sort(bySize)])];
  const written = op.outputs.map(({ data }) => data).filter(isArray);
  // One more binding holds every single value.
  const needed = [...packable, ...written].reduce((sum, data) => sum + partsOf(data), 1);
  let excess = needed - limits.maxStorageBuffersPerShaderStage;
  if (excess <= 0) return op;

  const offsets = new Map<Data, number>();
  let words = 0;
  excess += 1;
  for (const data of packable) {
    if (excess <= 0) break;
    offsets.set(data, words);
    words += wordsOf(data);
    excess -= partsOf(data);
  }
  if (
    excess > 0 ||
    4 * layoutFor({ type: 'u32', set: rows(words) }, limits).stride > limits.maxStorageBufferBindingSize
  ) {
    const allowed = limits.maxStorageBuffersPerShaderStage;
    throw new InputError(
      `a kernel needs ${needed} storage buffers, and the adapter allows ${allowed}. Lower the resolution.`,
    );
  }
  let pack: Data | undefined;
  for (const [data, offset] of offsets) {
    const source = `fn main(row: u32) {
      for (var plane = 0; plane < ${componentsOf(data.type)}; plane++) {
        args::store_pack(args::offset() + u32(plane) * args::stride() + row, args::source_word(row, plane));
      }
    }`;
    const args = { source: data, offset: uint(offset), stride: uint(layoutFor(data, limits).stride) };
    const over = rows(sizeOf(data.set));
    pack = recorder.kernel({ module: { source }, over, args, scatter: { pack: pack ?? ['u32', rows(words)] } }).pack;
  }
  // Listed as arguments, so that the scheduler sees the kernel read the pack.
  const earlier = updated.filter((data) => offsets.has(data)).map((data, index) => [`packed${index}`, own(data)]);
  const code = new Code(op.code.module, { ...op.code.args, ...Object.fromEntries(earlier) });
  return { ...op, code, packed: { pack: pack as Data, offsets } };
}
