import { Code, own, uint } from '../../data/code.ts';
import { componentsOf, type Data, type Rows, rows, sizeOf } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import { isArray, type KernelOp, kernelReads, layoutFor, type Packed } from './ops.ts';
import type { Recorder } from './recorder.ts';

/** Where a kernel would exceed the binding limit, copies its smallest inputs into as few buffers as hold them, and reads them there. */
export function fitBindings(recorder: Recorder, op: KernelOp): KernelOp {
  const { limits } = recorder;
  const partsOf = (data: Data): number => layoutFor(data, limits).partBytes.length;
  const wordsOf = (data: Data): number => layoutFor(data, limits).stride * componentsOf(data.type);
  const wordsIn = (bin: readonly Data[]): number => bin.reduce((sum, data) => sum + wordsOf(data), 0);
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

  const fits = (bin: readonly Data[]): boolean =>
    4 * layoutFor({ type: 'u32', set: rows(wordsIn(bin)) }, limits).stride <= limits.maxStorageBufferBindingSize;
  const bins: Data[][] = [];
  for (const data of packable.filter((each) => fits([each]))) {
    if (excess <= 0) break;
    const bin = bins.find((others) => fits([...others, data]));
    if (bin) excess -= 1;
    (bin ?? bins[bins.push([]) - 1]).push(data);
  }
  if (excess > 0) {
    const allowed = limits.maxStorageBuffersPerShaderStage;
    throw new InputError(
      `a kernel needs ${needed} storage buffers, and the adapter allows ${allowed}. Lower the resolution.`,
    );
  }
  const packed = new Map<Data, Packed>();
  for (const bin of bins.filter(({ length }) => length > 1)) {
    const offsets = bin.map((_, index) => wordsIn(bin.slice(0, index)));
    let pack: Data | undefined;
    for (const [index, data] of bin.entries())
      pack = copyInto(recorder, pack ?? ['u32', rows(wordsIn(bin))], data, offsets[index]);
    for (const [index, data] of bin.entries()) packed.set(data, { pack: pack as Data, offset: offsets[index] });
  }
  // Listed as arguments, so that the scheduler sees the kernel read the pack.
  const earlier = updated.filter((data) => packed.has(data)).map((data, index) => [`packed${index}`, own(data)]);
  const code = new Code(op.code.module, { ...op.code.args, ...Object.fromEntries(earlier) });
  return { ...op, code, packed };
}

function copyInto(recorder: Recorder, pack: Data | readonly ['u32', Rows], data: Data, offset: number): Data {
  const source = `fn main(row: u32) {
      for (var plane = 0; plane < ${componentsOf(data.type)}; plane++) {
        args::store_pack(args::offset() + u32(plane) * args::stride() + row, args::source_word(row, plane));
      }
    }`;
  const args = { source: data, offset: uint(offset), stride: uint(layoutFor(data, recorder.limits).stride) };
  return recorder.kernel({ module: { source }, over: rows(sizeOf(data.set)), args, scatter: { pack } }).pack;
}
