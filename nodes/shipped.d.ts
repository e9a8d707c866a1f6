// Modules that scripts/lib/split-library.mjs writes for the editor's build.

declare module 'shipped:parts' {
  type Fetch<T> = () => Promise<{ default: T }>;
  /** Each family, with the names of its nodes' files. */
  export const familyParts: [
    family: string,
    types: string[],
    fetch: Fetch<import('../src/eval/node.ts').NodeDefinition[]>,
  ][];
  export const groupParts: [name: string, fetch: Fetch<unknown>][];
}

declare module 'shipped:kernels' {
  /** Those that the code fetched so far names. */
  export const kernels: ReadonlyMap<string, string>;
}
