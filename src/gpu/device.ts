/** An open device, with what users are told about its adapter. */
export interface Gpu {
  readonly device: GPUDevice;
  readonly name: string;
  readonly software: boolean;
}

export interface GpuOptions {
  /** Ask for no more than WebGPU's default limits, as the least capable adapter would grant. */
  readonly defaultLimits?: boolean;
  /** Ask for the GPU's clock, if it has one. Profiles then use it, and do not wait for each dispatch. */
  readonly timestamps?: boolean;
}

const LIMITS_WORTH_RAISING = [
  'maxStorageBuffersPerShaderStage',
  'maxStorageBufferBindingSize',
  'maxBufferSize',
] as const;

export async function openDevice(adapter: GPUAdapter, options: GpuOptions = {}): Promise<Gpu> {
  const raised = options.defaultLimits ? [] : LIMITS_WORTH_RAISING;
  const requiredLimits = Object.fromEntries(raised.map((limit) => [limit, adapter.limits[limit]]));
  const { info } = adapter;
  const hasClock = options.timestamps && adapter.features.has('timestamp-query');
  const device = await adapter.requestDevice({ requiredLimits, requiredFeatures: hasClock ? ['timestamp-query'] : [] });
  return { device, name: nameOf(info), software: info.isFallbackAdapter };
}

/** Browsers keep the model to themselves, and give only a vendor and an architecture. */
function nameOf({ description, device, vendor, architecture }: GPUAdapterInfo): string {
  return description || [vendor, architecture].filter(Boolean).join(' ') || device || 'an unnamed adapter';
}
