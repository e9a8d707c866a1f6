import { InputError } from '../../src/errors.ts';
import { parseGraph } from '../../src/graph/file.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { embed } from '../../src/io/embed.ts';
import { readEmbedded } from '../../src/io/embedded.ts';

/** Browsers refuse addresses of a few times this. */
const LONGEST = 500_000;

/** A whole graph as the fragment of an address, which no server sees. */
export function fragmentOf(graph: Graph, name: string): string {
  const packed = embed(new TextEncoder().encode(JSON.stringify(graph)));
  if (packed.length > LONGEST) throw new InputError('This graph and its meshes are too large for a link. Save a file.');
  const safe = packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#${new URLSearchParams({ graph: safe, name })}`;
}

export async function readFragment(fragment: string): Promise<{ graph: Graph; name: string }> {
  const parts = new URLSearchParams(fragment.slice(1));
  const link = (parts.get('graph') ?? '').replaceAll('-', '+').replaceAll('_', '/');
  let text: string;
  try {
    text = new TextDecoder().decode(await readEmbedded({ link }, 'link'));
    JSON.parse(text);
  } catch {
    throw new InputError('The link is cut short or damaged. Ask for it again, or for the file.');
  }
  return { graph: parseGraph(text, 'The link'), name: parts.get('name') || 'linked' };
}
