import { basename, extname, join } from 'node:path';
import { readBytes } from '../files.ts';
import { loadedPlugins, pluginSource } from '../plugins.ts';
import type { Content } from './serve.ts';

const PAGES = ['index.html', 'litegraph.html'];

/** A user's file name, without what has a meaning in a URL or in HTML. */
export const servedStem = (path: string): string =>
  basename(path, extname(path)).replace(/[^\p{L}\p{M}\p{N}_ -]+/gu, '-');

/** The plugins, and the editor's pages with a link to each. */
export function pluginFiles(editorFolder: string): Map<string, Content> {
  const files = new Map<string, Content>(
    loadedPlugins().map(({ path }, index) => [`plugins/${index + 1}/${servedStem(path)}.js`, () => pluginSource(path)]),
  );
  const links = [...files.keys()].map((name) => `<link rel="sluice-plugin" href="./${encodeURI(name)}" />`).join('');
  for (const page of links ? PAGES : [])
    files.set(page, async () => `${await readBytes(join(editorFolder, page))}`.replace('</head>', `${links}</head>`));
  return files;
}
