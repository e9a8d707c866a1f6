import { type Arg, Code, Own, own } from '../../data/code.ts';
import { Data, SINGLE } from '../../data/data.ts';
import { isTest, type KernelOp } from './ops.ts';
import type { Recorder } from './recorder.ts';

const recordings = new WeakMap<Code, (time: Data) => Code>();

/** Code whose arrays follow from the time alone. It is recorded for now, and again for any time that `retimed` asks for. */
export function timed(recorder: Recorder, record: (time: Data) => Code): Code {
  const { node } = recorder;
  const recordAt = (time: Data): Code => {
    // The work stays that of the node which knows how to do it, whoever asks.
    const asker = recorder.node;
    recorder.node = node;
    const code = record(time);
    recorder.node = asker;
    recordings.set(code, recordAt);
    return code;
  };
  return recordAt(recorder.clock.time);
}

function withArgs(code: Code, change: (arg: Arg) => Arg): Code {
  const args = Object.entries(code.args).map(([name, arg]) => [name, change(arg)] as const);
  const isSame = args.every(([name, arg]) => arg === code.args[name]);
  return isSame ? code : new Code(code.module, Object.fromEntries(args), code.dim);
}

/** `code` with only its `timed` parts moved to another time, and each then passed through `finish`. */
export function withTimedAt(code: Code, time: () => Data, finish: (part: Code) => Code): Code {
  const moved = new Map<Code, Code>();
  const move = (each: Code): Code => {
    const recordAt = recordings.get(each);
    if (!moved.has(each))
      moved.set(
        each,
        recordAt ? finish(recordAt(time())) : withArgs(each, (arg) => (arg instanceof Code ? move(arg) : arg)),
      );
    return moved.get(each) as Code;
  };
  return move(code);
}

/**
 * `code` as it will be at another time, or `code` itself if time does not change it. The single values that follow from
 * the time are recorded again, and so is `timed` code. Other arrays, and whatever a zone carries, stay as they are now.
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
    if (arg instanceof Code) return recordings.get(arg)?.(time) ?? withArgs(arg, move);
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
