import { library, loadAll } from '../../nodes/index.ts';

/**
 * The addresses of the plugins that the command was given. It writes them into the page, so that neither a graph nor a
 * link can name one. A worker gets them as its name.
 */
export function pluginUrls(): string[] {
  if (!globalThis.document) return JSON.parse(self.name);
  return [...document.querySelectorAll<HTMLLinkElement>('link[rel="sluice-plugin"]')].map(({ href }) => href);
}

/** Adds their nodes to the library, and returns a message for each that failed. */
export async function loadPlugins(): Promise<string[]> {
  const faults: string[] = [];
  for (const url of pluginUrls()) {
    try {
      // A plugin's kernels may import any shipped module, and its types may clash with any shipped one.
      const [{ addPlugin }] = await Promise.all([import('../../src/library/own-node.ts'), loadAll()]);
      await addPlugin(library, decodeURI(url.slice(url.lastIndexOf('/') + 1)), () => import(/* @vite-ignore */ url));
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  return faults;
}
