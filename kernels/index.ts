const sources = import.meta.glob<string>('./*/*.wesl', { query: '?raw', import: 'default', eager: true });

/** Every WESL module, by its path under kernels/ without the extension. */
export const kernels: ReadonlyMap<string, string> = new Map(
  Object.entries(sources).map(([path, source]) => [path.slice('./'.length, -'.wesl'.length), source]),
);
