// The package's entry in a page or a worker.
import { presets } from '../../graphs/presets.ts';
import { InputError, suggest } from '../errors.ts';
import { openAdapter } from '../gpu/browser-adapter.ts';
import { facadeOn } from './facade.ts';
import { documentOf, type Source } from './graphs.ts';

export { InputError, SimulationError } from '../errors.ts';

const pageUrl = (): string => globalThis.document?.baseURI ?? location.href;

async function fetchBytes(url: URL): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(`cannot read "${url}": ${response?.status ?? 'no answer'}. Check the address.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A graph names files by path, and may not send the page to another site. */
async function fetchBeside(path: string, base: string): Promise<Uint8Array> {
  const url = URL.parse(path.replace(/[%#?]/g, encodeURIComponent), base);
  if (url?.origin !== new URL(base).origin)
    throw new InputError(`cannot read "${path}": it is not on the graph's site.`);
  return fetchBytes(url);
}

const readFile = (path: string): Promise<Uint8Array> => fetchBeside(path, pageUrl());

async function load(name: string): Promise<Source> {
  const preset = presets.get(name);
  if (preset) return { graph: preset, readFile };
  if (!/[./:]/.test(name)) throw new InputError(`There is no preset "${name}". ${suggest(name, [...presets.keys()])}`);
  const url = new URL(name, pageUrl());
  return { graph: documentOf(await fetchBytes(url), name), readFile: (path) => fetchBeside(path, url.href) };
}

export const { loadGraph, parseGraph, buildGraph, simulate, registerNode } = facadeOn({
  openGpu: openAdapter,
  load,
  readFile,
});
