import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get, Server } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { installedPaths } from '../../src/cli/editor/browser.ts';
import { serve } from '../../src/cli/editor/serve.ts';
import { SOFTWARE_FLAGS } from '../../src/gpu/software-flags.ts';
import { readEmbedded } from '../../src/io/embedded.ts';
import { folderWith, graphText, script } from './sluice.ts';

const PATIENCE = { timeout: 100_000 };
const FAKE_BROWSER = `#!/usr/bin/env node
require('node:fs').writeFileSync('opened.part', JSON.stringify(process.argv.slice(2)));
require('node:fs').renameSync('opened.part', 'opened.json');
setTimeout(() => {}, 100_000);`;

/** The command left running in a folder that holds `files`, as on a desktop with no GPU and a browser that only notes its arguments. */
async function serving(line, { files = {}, env = {} } = {}) {
  const { cwd } = folderWith({ ...files, 'chrome.cjs': FAKE_BROWSER });
  chmodSync(join(cwd, 'chrome.cjs'), 0o755);
  const desktop = { CHROME_PATH: join(cwd, 'chrome.cjs'), DISPLAY: ':0', BROWSER: '', SLUICE_ADAPTER: 'lavapipe' };
  const child = spawn(process.execPath, [script, ...line.split(' ')], {
    cwd,
    env: { ...process.env, ...desktop, ...env },
  });
  const ended = once(child, 'exit');
  const stop = () => {
    child.kill();
    return ended;
  };
  onTestFinished(stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const says = (pattern) => vi.waitFor(() => expect(output).toMatch(pattern), PATIENCE);
  await says(/The editor is at \S+\n/);
  return { cwd, stop, says, url: new URL(/is at (\S+)/.exec(output)[1]), opened: join(cwd, 'opened.json') };
}

test('with no command it serves the editor to loopback names only, and names the flag when it cannot ask', async () => {
  const { url, says, opened } = await serving('--port 0');
  await says(/no hardware GPU[\s\S]*add --software/);
  expect(existsSync(opened)).toBe(false);
  expect(await (await fetch(url)).text()).toContain('<title>Sluice</title>');
  expect((await fetch(new URL('package.json', url))).status).toBe(404);
  const [foreign] = await once(get(url, { headers: { host: 'elsewhere.test' } }), 'response');
  expect(foreign.resume().statusCode).toBe(403);
  expect(folderWith().refusal(`edit --no-open --port ${url.port}`)).toMatch(/is taken.*--port/);
});

test('the server listens on loopback only, and no spelling of a path leaves its list of files', async () => {
  const { cwd } = folderWith({ 'site/index.html': 'page', 'site/é ж.js': 'code', 'private.txt': 'private' });
  symlinkSync(join(cwd, 'private.txt'), join(cwd, 'site/link.txt'));
  symlinkSync(cwd, join(cwd, 'site/above'));
  const listen = vi.spyOn(Server.prototype, 'listen');
  onTestFinished(() => listen.mockRestore());
  const { port, close } = await serve(join(cwd, 'site'), 0);
  onTestFinished(close);
  expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(['127.0.0.1']);
  const statusOf = async (path) =>
    (await once(get({ host: '127.0.0.1', port, path }), 'response'))[0].resume().statusCode;
  const outside = ['..', '%2e%2e', '%252e%252e', 'above', encodeURI(cwd)].flatMap((start) =>
    ['/', '%2f', '\\', '%5c'].map((slash) => `/${start}${slash}private.txt`),
  );
  for (const path of [...outside, '/link.txt', '/%', '/index.html%00']) expect(await statusOf(path), path).toBe(404);
  expect([await statusOf('/'), await statusOf(encodeURI('/é ж.js'))]).toEqual([200, 200]);
});

test('--software opens the browser in a profile that ends with the command', async () => {
  const { url, says, opened, stop } = await serving('edit paddle --software --port 0');
  await says(/autosaves go when it closes/);
  const args = await vi.waitFor(() => JSON.parse(readFileSync(opened, 'utf8')), PATIENCE);
  expect(url.search).toBe('?preset=paddle');
  expect(args).toEqual(expect.arrayContaining([...SOFTWARE_FLAGS, url.href]));
  expect(args.includes('--no-sandbox')).toBe(process.getuid() === 0);
  const profile = args.find((arg) => arg.startsWith('--user-data-dir=')).split('=')[1];
  expect(existsSync(profile)).toBe(true);
  await stop();
  expect(existsSync(profile)).toBe(false);
});

test.runIf(process.platform === 'linux')(
  'with no display it says so, and serves a graph file as it stands',
  async () => {
    const nodes = { mesh: { type: 'import-mesh', params: { file: 'tri.obj' } }, odd: { type: 'from-the-future' } };
    const files = { 'scenes/a&b.json': graphText(nodes), 'scenes/tri.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' };
    const env = { DISPLAY: '', WAYLAND_DISPLAY: '' };
    const { url, says, cwd } = await serving('edit scenes/a&b.json --port 0', { files, env });
    await says(/no display/);
    const fetchGraph = async () => (await fetch(new URL(url.searchParams.get('graph'), url))).json();
    const graph = await fetchGraph();
    expect(graph.nodes).toEqual(nodes);
    expect(Buffer.from(await readEmbedded(graph.files, 'tri.obj')).toString()).toBe(files['scenes/tri.obj']);
    writeFileSync(join(cwd, 'scenes/a&b.json'), graphText({}));
    expect((await fetchGraph()).nodes).toEqual({});
  },
);

test('--out writes a site, and overwrites no other page or graph', () => {
  const { text, read, refusal } = folderWith({ 'a.json': graphText({}), 'mine/index.html': 'mine' });
  expect(text('edit a.json --out site')).toContain('index.html?graph=a.json');
  const [, entry] = /src="\.\/(assets\/[^"]+)"/.exec(read('site/index.html'));
  expect(read(`site/${entry}`).length).toBeGreaterThan(1000);
  expect(JSON.parse(read('site/a.json')).format).toBe('sluice-graph');
  expect(refusal('edit --out mine')).toMatch(/some other page/);
  expect(refusal('edit a.json --out .')).toMatch(/a\.json" would be overwritten/);
  expect(refusal('edit dam-brake')).toMatch(/Did you mean "dam-break"/);
});

test('Chrome is looked for where the installers of macOS and Windows put it', () => {
  expect(installedPaths('darwin', {})).toContain('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  expect(installedPaths('win32', { LOCALAPPDATA: 'L' })).toContain(join('L', 'Google/Chrome/Application/chrome.exe'));
});
