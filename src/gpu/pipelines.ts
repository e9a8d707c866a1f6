import { linkShader, type ShaderSource } from './linker.ts';

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

const caches = new WeakMap<GPUDevice, PipelineCache>();

/** Compiles each distinct kernel once per device. */
export class PipelineCache {
  private readonly pipelines = new Map<string, Promise<Pipeline>>();
  private readonly faults = new Map<string, Promise<GPUCompilationMessage | undefined>>();

  private constructor(private readonly device: GPUDevice) {}

  static of(device: GPUDevice): PipelineCache {
    if (!caches.has(device)) caches.set(device, new PipelineCache(device));
    return caches.get(device) as PipelineCache;
  }

  get(
    shader: ShaderSource,
    bindings: readonly GPUBufferBindingType[],
    library: ReadonlyMap<string, string>,
  ): Promise<Pipeline> {
    const key = JSON.stringify(shader);
    if (!this.pipelines.has(key)) this.pipelines.set(key, this.create(shader, bindings, library));
    return this.pipelines.get(key) as Promise<Pipeline>;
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
    return this.faults.get(code) as Promise<GPUCompilationMessage | undefined>;
  }

  private async create(
    shader: ShaderSource,
    bindings: readonly GPUBufferBindingType[],
    library: ReadonlyMap<string, string>,
  ): Promise<Pipeline> {
    const { device } = this;
    const code = await linkShader(shader, library);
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
