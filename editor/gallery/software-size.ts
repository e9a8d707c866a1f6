import { type Graph, own } from '../../src/graph/schema.ts';

/** The layout entry in which a preset gives its own values for a software adapter. */
const HINT = '#software';
const MOST_CELLS = { 2: 32, 3: 20 };

/** A preset at a size that moves with no GPU, and how it differs. Undefined if it is that small already. */
export function reducedForSoftware(preset: Graph): { graph: Graph; change: string } | undefined {
  const { params = {} } = preset;
  const canBeFlat = Object.hasOwn(params, 'dim');
  const wanted: Record<string, number> = {
    dim: 2,
    resolution: Math.min(MOST_CELLS[canBeFlat ? 2 : 3], Number(own(params, 'resolution')?.default)),
    ...(own(own(preset.layout, ''), HINT) as object),
  };
  const changed = Object.entries(wanted).filter(([name, value]) => own(params, name) && params[name].default !== value);
  if (changed.length === 0) return undefined;
  const decls = Object.fromEntries(changed.map(([name, value]) => [name, { ...params[name], default: value }]));
  const settings = changed.filter(([name]) => name !== 'dim').map((setting) => setting.join(' '));
  const words = [decls.dim && `in ${wanted.dim}D`, settings.length > 0 && `with ${settings.join(' and ')}`];
  return { graph: { ...preset, params: { ...params, ...decls } }, change: words.filter(Boolean).join(' ') };
}
