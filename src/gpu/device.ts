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

export const isLavapipe = (name: string): boolean => name.includes('llvmpipe');

const bySubgroup = new WeakSet<GPUDevice>();

/**
 * Whether kernels number their threads by subgroup. lavapipe divides once for each thread to find its id, which takes as long
 * as a short kernel does, while its subgroups are free, and always full. Other drivers promise neither.
 */
export function numbersBySubgroup(device: GPUDevice): boolean {
  return bySubgroup.has(device);
}

export async function openDevice(
  adapter: GPUAdapter,
  options: GpuOptions = {},
  language?: WGSLLanguageFeatures,
): Promise<Gpu> {
  const raised = options.defaultLimits ? [] : LIMITS_WORTH_RAISING;
  const requiredLimits = Object.fromEntries(raised.map((limit) => [limit, adapter.limits[limit]]));
  const { info } = adapter;
  const wanted: GPUFeatureName[] = options.timestamps ? ['timestamp-query'] : [];
  if (isLavapipe(nameOf(info)) && language?.has('subgroup_id')) wanted.push('subgroups');
  const requiredFeatures = wanted.filter((feature) => adapter.features.has(feature));
  const device = await adapter.requestDevice({ requiredLimits, requiredFeatures });
  if (requiredFeatures.includes('subgroups')) bySubgroup.add(device);
  return { device, name: nameOf(info), software: info.isFallbackAdapter };
}

/** Browsers keep the model to themselves, and give only a vendor and an architecture. */
function nameOf({ description, device, vendor, architecture }: GPUAdapterInfo): string {
  return description || [vendor, architecture].filter(Boolean).join(' ') || device || 'an unnamed adapter';
}
