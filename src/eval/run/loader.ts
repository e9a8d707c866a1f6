import { InputError } from '../../errors.ts';
import { KernelFault, PipelineCache } from '../../gpu/pipelines.ts';
import type { Bound, Copy } from '../../gpu/queue.ts';
import { FIRST_ARRAY_BINDING } from '../compile/bindings.ts';
import { type Dispatch, dispatchesOf, type Phase, type Repeat } from '../compile/phase.ts';
import type { Traffic } from '../compile/traffic.ts';
import type { Recorder } from '../record/recorder.ts';
import { userSourcesOf } from '../record/user-source.ts';
import type { Storage } from './storage.ts';

export interface BoundDispatch extends Bound {
  readonly kind: 'dispatch';
  readonly node: string;
  readonly label: string;
  readonly gate: number;
  readonly mostPasses?: number;
  /** What can stand in for it while its gate is known to be open. */
  readonly copy?: Copy;
  readonly traffic: readonly Traffic[];
}

export type Command = BoundDispatch | Repeat<BoundDispatch>;

/** Refuses a graph in which a user's own code does not compile. */
export async function checkUserSources(device: GPUDevice, recorder: Recorder): Promise<void> {
  for (const { node, value } of userSourcesOf(recorder)) {
    const fault = await PipelineCache.of(device).faultIn(value.wgsl);
    if (fault) throw new InputError(value.explain(fault.message, fault.lineNum), node);
  }
}

/** Gives a phase its pipelines and bind groups. Running the result creates nothing. */
export async function loadPhase(
  device: GPUDevice,
  phase: Phase,
  storage: Storage,
  kernels: ReadonlyMap<string, string>,
  poll?: () => void,
): Promise<Command[]> {
  storage.reserve(phase);
  const dispatches = dispatchesOf(phase.commands);
  const alignment = device.limits.minUniformBufferOffsetAlignment;
  let bytes = 0;
  const blocks = dispatches.map(({ uniforms }) => {
    const block = { offset: bytes, size: Math.ceil((4 * uniforms.length) / alignment) * alignment };
    bytes += block.size;
    return block;
  });
  const words = new Uint32Array(bytes / 4);
  for (const [index, { uniforms }] of dispatches.entries()) words.set(uniforms, blocks[index].offset / 4);
  const uniformBuffer = storage.memory.create(bytes, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
  device.queue.writeBuffer(uniformBuffer, 0, words);

  const bind = async (dispatch: Dispatch, index: number): Promise<[Dispatch, BoundDispatch]> => {
    const { node, label, gate, shader, arrays, workgroups, copiedBytes, mostPasses } = dispatch;
    const types = arrays.map(
      ({ access }): GPUBufferBindingType => (access === 'read' ? 'read-only-storage' : 'storage'),
    );
    const { pipeline, layout } = await PipelineCache.of(device)
      .get(shader, ['uniform', 'storage', ...types], kernels, poll)
      .catch((error) => {
        if (!(error instanceof KernelFault)) throw error;
        throw new InputError(`its kernel ${label} does not compile. ${error.message}`, node);
      });
    const resources: GPUBufferBinding[] = [
      { buffer: uniformBuffer, ...blocks[index] },
      { buffer: storage.singles },
      ...arrays.map(({ data, part }) => ({ buffer: storage.buffersOf(data, phase)[part] })),
    ];
    const group = device.createBindGroup({
      layout,
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });
    const [from, to] = resources.slice(FIRST_ARRAY_BINDING).map(({ buffer }) => buffer);
    const copy = copiedBytes ? { from, to, bytes: copiedBytes } : undefined;
    const { traffic = [{ bytesEach: 2, capacity: copiedBytes ?? 0 }] } = dispatch;
    return [dispatch, { kind: 'dispatch', node, label, gate, pipeline, group, workgroups, copy, mostPasses, traffic }];
  };
  const outcomes = await Promise.allSettled(dispatches.map(bind));
  const bound = new Map(
    outcomes.map((outcome) => {
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    }),
  );
  const rebuild = (commands: Phase['commands']): Command[] =>
    commands.map((command) =>
      command.kind === 'repeat' ? { ...command, body: rebuild(command.body) } : (bound.get(command) as BoundDispatch),
    );
  return rebuild(phase.commands);
}
