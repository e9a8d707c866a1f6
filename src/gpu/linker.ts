import { link, underscoreMangle } from 'wesl';
import { countPasses, unroll } from './loops.ts';

export interface ShaderSource {
  /** By module name. `main` holds the entry point. */
  readonly modules: Readonly<Record<string, string>>;
  readonly conditions: Readonly<Record<string, boolean>>;
  readonly dim: 2 | 3;
}

/** Links a kernel with the modules under kernels/, for 2D or 3D, into plain WGSL. */
export async function linkShader(
  { modules, conditions, dim }: ShaderSource,
  library: ReadonlyMap<string, string>,
  bySubgroup: boolean,
): Promise<string> {
  const sources = new Map(Object.entries(modules));
  for (const source of sources.values()) {
    for (const [, family, name] of source.matchAll(/package::(\w+)::(\w+)/g)) {
      const imported = library.get(`${family}/${name}`);
      if (imported !== undefined) sources.set(`${family}/${name}`, imported);
    }
  }
  const weslSrc = Object.fromEntries(
    [...sources].map(([name, source]) => [`${name}.wesl`, countPasses(unroll(source, dim))]),
  );
  // Qualified names everywhere: with the default mangler, a local variable can shadow a function of another module.
  const linked = await link({
    weslSrc,
    rootModuleName: 'main',
    conditions: { ...conditions, DIM3: dim === 3, BY_SUBGROUP: bySubgroup },
    mangler: underscoreMangle,
  });
  return `${bySubgroup ? 'enable subgroups;' : ''}${zeroExplicitly(linked.dest)}`;
}

/** Dawn's Vulkan back end zeroes `var x: T;` once a call, where WGSL wants it zeroed in each pass of a loop. */
function zeroExplicitly(wgsl: string): string {
  return wgsl.replace(/\bvar\s+(\w+)\s*:\s*([^=;]+);/g, 'var $1 = $2();');
}
