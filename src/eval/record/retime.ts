import { type Arg, Code, Own, own } from '../../data/code.ts';
import { Data, SINGLE } from '../../data/data.ts';
import { isTest, type KernelOp } from './ops.ts';
import type { Recorder } from './recorder.ts';

/**
 * `code` as it will be at another time, or `code` itself if time does not change it. The single values that follow from
 * the time are recorded again. Arrays, and whatever a zone carries, stay as they are now.
 */
export function retimed(recorder: Recorder, code: Code, time: Data): Code {
  const makers = new Map<Data, KernelOp>();
  for (const op of recorder.ops)
    if (op.kind === 'kernel' && op.over.kind === 'single' && !isTest(op) && op.outputs.every(isPlainResult))
      for (const { data } of op.outputs) makers.set(data, op);

  const later = new Map<Arg, Arg>([[recorder.clock.time, time]]);
  const move = <T extends Arg>(arg: T): T => {
    if (!later.has(arg)) later.set(arg, remake(arg));
    return later.get(arg) as T;
  };
  const remake = (arg: Arg): Arg => {
    if (arg instanceof Own) return move(arg.data) === arg.data ? arg : own(move(arg.data));
    if (arg instanceof Code) {
      const args = Object.entries(arg.args);
      if (args.every(([, each]) => move(each) === each)) return arg;
      return new Code(arg.module, Object.fromEntries(args.map(([name, each]) => [name, move(each)])), arg.dim);
    }
    const maker = arg instanceof Data && makers.get(arg);
    if (!maker || move(maker.code) === maker.code) return arg;
    const { module, args } = move(maker.code);
    const write = Object.fromEntries(maker.outputs.map(({ name, data }) => [name, data.type]));
    const results = recorder.kernel({ module, args, entry: maker.entry, over: SINGLE, write });
    for (const { name, data } of maker.outputs) later.set(data, results[name]);
    return later.get(arg);
  };
  return move(code);
}

const isPlainResult = ({ mode, from }: KernelOp['outputs'][number]): boolean => mode === 'write' && !from;
