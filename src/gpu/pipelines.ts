import { numbersBySubgroup } from './device.ts';
import { linkShader, type ShaderSource } from './linker.ts';

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

/** A kernel does not link or compile. */
export class KernelFault extends Error {}

/** Several of the largest graphs fit. Without a limit, a long run of edits would fill the driver's memory. */
const MOST_KEPT = 3000;

/** Makes an entry the newest, and drops the oldest if there are too many. */
function keep<Value>(cache: Map<string, Value>, key: string, value: Value): Value {
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > MOST_KEPT) cache.delete(cache.keys().next().value as string);
  return value;
}

const caches = new WeakMap<GPUDevice, PipelineCache>();

/** Compiles each distinct kernel once per device. */
export class PipelineCache {
  /** How many may compile at once. The rest wait here, where they can still be called off. */
  width = Infinity;
  /** Hears of each kernel that is asked for or finished. Both counts start again once they meet. */
  onProgress: ((done: number, total: number) => void) | undefined;
  private progress = { done: 0, total: 0 };
  private readonly waiting: (() => void)[] = [];
  private readonly pipelines = new Map<string, Promise<Pipeline>>();
  private readonly faults = new Map<string, Promise<GPUCompilationMessage | undefined>>();

  private constructor(private readonly device: GPUDevice) {}

  static of(device: GPUDevice): PipelineCache {
    if (!caches.has(device)) caches.set(device, new PipelineCache(device));
    return caches.get(device) as PipelineCache;
  }

  /** `poll` is called when the kernel's turn comes, and may throw to call it off. */
  get(
    shader: ShaderSource,
    bindings: readonly GPUBufferBindingType[],
    library: ReadonlyMap<string, string>,
    poll?: () => void,
  ): Promise<Pipeline> {
    const key = JSON.stringify(shader);
    if (!this.pipelines.has(key)) {
      const pipeline = this.inTurn(() => {
        poll?.();
        return this.create(shader, bindings, library).catch((error: Error) => {
          throw new KernelFault(error.message);
        });
      });
      this.pipelines.set(key, pipeline);
      pipeline.catch((error) => error instanceof KernelFault || this.pipelines.delete(key));
    }
    return keep(this.pipelines, key, this.pipelines.get(key) as Promise<Pipeline>);
  }

  /** Lets every kernel go once no simulation holds it. Those asked for again are compiled again. */
  clear(): void {
    this.pipelines.clear();
  }

  /** The first error in a module of plain WGSL. */
  faultIn(code: string): Promise<GPUCompilationMessage | undefined> {
    if (!this.faults.has(code)) {
      this.device.pushErrorScope('validation');
      const module = this.device.createShaderModule({ code });
      const compiled = this.device.popErrorScope().then(() => module.getCompilationInfo());
      this.faults.set(
        code,
        compiled.then(({ messages }) => messages.find(({ type }) => type === 'error')),
      );
    }
    return keep(this.faults, code, this.faults.get(code) as Promise<GPUCompilationMessage | undefined>);
  }

  private async inTurn<T>(work: () => Promise<T>): Promise<T> {
    const { progress } = this;
    this.onProgress?.(progress.done, progress.total + 1);
    if (++progress.total - progress.done > this.width) await new Promise<void>((start) => this.waiting.push(start));
    try {
      return await work();
    } finally {
      if (++progress.done === progress.total) this.progress = { done: 0, total: 0 };
      this.onProgress?.(progress.done, progress.total);
      this.waiting.shift()?.();
    }
  }

  private async create(
    shader: ShaderSource,
    bindings: readonly GPUBufferBindingType[],
    library: ReadonlyMap<string, string>,
  ): Promise<Pipeline> {
    const { device } = this;
    const code = await linkShader(shader, library, numbersBySubgroup(device));
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ code });
    const fault = await device.popErrorScope();
    if (fault) throw new Error(fault.message);
    const entries = bindings.map((type, binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type },
    }));
    const layout = device.createBindGroupLayout({ entries });
    const pipeline = await device.createComputePipelineAsync({
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module },
    });
    return { pipeline, layout };
  }
}
