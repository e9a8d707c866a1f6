export interface Limits {
  readonly maxStorageBuffersPerShaderStage: number;
  readonly maxStorageBufferBindingSize: number;
}

/** How the planes of one array are spread over buffers, so that none exceeds a binding. */
export interface Layout {
  /** Words from one plane to the next. */
  readonly stride: number;
  readonly planesPerPart: number;
  readonly partBytes: readonly number[];
}

const CACHE_LINE_WORDS = 16;

/** An odd number of cache lines: planes a power of two apart would all compete for the same cache sets. */
export function strideFor(length: number): number {
  return (Math.ceil(length / CACHE_LINE_WORDS) | 1) * CACHE_LINE_WORDS;
}

export function layoutOf(length: number, components: number, limits: Limits): Layout {
  const stride = strideFor(length);
  const planesPerPart = Math.max(
    1,
    Math.min(components, Math.floor(limits.maxStorageBufferBindingSize / (4 * stride))),
  );
  const partBytes = Array.from(
    { length: Math.ceil(components / planesPerPart) },
    (_, part) => 4 * stride * Math.min(planesPerPart, components - part * planesPerPart),
  );
  return { stride, planesPerPart, partBytes };
}

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes >= 2 ** 30 ? ['GiB', 2 ** 30] : ['MiB', 2 ** 20];
  return `${Number((bytes / size).toPrecision(4))} ${unit}`;
}
