import { type Graph, own } from '../../src/graph/schema.ts';

/** The layout entry in which a preset gives its own values for a software adapter. */
const HINT = '#software';
const MOST_CELLS = { 2: 32, 3: 20 };

/** A preset at a size that moves with no GPU, and how it differs. Undefined if it is that small already. */
export function reducedForSoftware(preset: Graph): { graph: Graph; change: string } | undefined {
  const { params = {} } = preset;
  const general = own(params, 'dim') ? { dim: 2, resolution: MOST_CELLS[2] } : { resolution: MOST_CELLS[3] };
  const wanted: Record<string, unknown> = { ...general, ...(own(own(preset.layout, ''), HINT) as object) };
  const lowered = Object.entries(params).flatMap(([name, decl]) => {
    const value = own(wanted, name);
    return typeof value === 'number' && value < Number(decl.default)
      ? [[name, { ...decl, default: value }] as const]
      : [];
  });
  if (lowered.length === 0) return undefined;
  const words = lowered.map(([name, { default: value }]) =>
    name === 'dim' ? `in ${value}D` : `with ${name} ${value}`,
  );
  return {
    graph: { ...preset, params: { ...params, ...Object.fromEntries(lowered) } },
    change: words.sort().join(' '),
  };
}
