import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadGraph } from '../../src/cli/load.ts';
import { loadPlugins } from '../../src/cli/plugins.ts';
import { DOUBLING_PLUGIN } from '../support/plugin.ts';
import { folderWith, graphText } from './sluice.ts';

const GRAPH = graphText({
  mine: { type: 'acme-double', params: { of: 21 } },
  answer: { type: 'probe', inputs: { value: 'mine.value' } },
});

test('--plugin serves run, check, nodes, bench and edit, and nothing loads it unasked', () => {
  const files = { 'g.json': GRAPH, 'узлы&<b>.js': DOUBLING_PLUGIN, 'package.json': '{ "type": "commonjs" }' };
  const { json, text, read, refusal } = folderWith(files);
  const plugin = '--plugin узлы&<b>.js';
  expect(json(`run g.json --frames 0 ${plugin} ${plugin}`).probes).toEqual({ answer: [42] });
  expect(json(`check g.json ${plugin}`).valid).toBe(true);
  expect(json(`nodes acme-double ${plugin}`).params.of.default).toBe(1);
  expect(refusal(`bench g.json --set mine.off=1 ${plugin}`)).toMatch(/Did you mean "of"/);
  expect(refusal('check g.json')).toMatch(/unknown node type "acme-double".*--plugin FILE/);
  text(`edit g.json --out site ${plugin}`);
  const [, served] = /<link rel="sluice-plugin" href="([\w./%-]+)"/.exec(read('site/index.html'));
  expect(String(read(`site/${decodeURI(served)}`))).toBe(DOUBLING_PLUGIN);
});

test('a loaded graph tells its plugins, by path and hash', async () => {
  const { cwd } = folderWith({ 'g.json': GRAPH, 'a.mjs': DOUBLING_PLUGIN });
  await loadPlugins([join(cwd, 'a.mjs')]);
  const sha256 = createHash('sha256').update(DOUBLING_PLUGIN).digest('hex');
  expect((await loadGraph(join(cwd, 'g.json'))).plugins).toEqual([{ path: realpathSync(join(cwd, 'a.mjs')), sha256 }]);
});

test.each([
  ['missing.mjs', undefined, /--plugin cannot read ".*missing.mjs": there is no such file/],
  ['syntax.mjs', '\n\nexport default {,}', /syntax.mjs", line 3: Unexpected token/],
  ['typed.ts', 'const a: number = 1;', /line 1.*A plugin is JavaScript/],
  ['imports.mjs', "import 'sluice';", /imports "sluice". A plugin is one file/],
  ['throws.mjs', "throw new Error('No licence')", /throws.mjs" did not load: No licence\./],
  ['empty.mjs', 'export const node = {};', /gives no nodes. Its default export/],
])('the plugin %s is refused', (name, source, message) => {
  expect(folderWith(source ? { [name]: source } : {}).refusal(`nodes --plugin ${name}`)).toMatch(message);
});
