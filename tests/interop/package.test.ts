import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/cli/editor/serve.ts';
import { engineOf, launchEditor, untilFrame } from '../editor/browser.ts';
import { apt, program, run } from './programs.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'sluice package '));
const repository = join(scratch, 'repository');
/** As in a user's shell, where npm has set nothing. Its settings, such as a registry, stay. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|INIT_CWD|NODE_ENV|SLUICE_LAUNCHER)/.test(name),
  ),
);
const npm = (cwd, ...args) => run('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd, env }).stdout;
const SMALL = ['--set', 'dim=2', '--set', 'resolution=16'];
const manual = [...readFileSync(join(root, 'docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => code,
);

let browser: Awaited<ReturnType<typeof launchEditor>>;

// A repository of the working tree, so that changes are tested before they are committed.
beforeAll(async () => {
  const git = (cwd, ...args) => run(program('git', apt('git')), args, { cwd }).stdout;
  const files = git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  git(repository, 'init');
  git(repository, 'add', '--all');
  git(
    repository,
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Test',
  );
  browser = await launchEditor();
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

function packed() {
  const clone = join(scratch, 'clone');
  run('git', ['clone', repository, clone]);
  const [{ filename }] = JSON.parse(npm(clone, 'pack', '--json', '--pack-destination', scratch));
  rmSync(clone, { recursive: true });
  return join(scratch, filename);
}

describe.each([
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
])('installed from %s', (name, source) => {
  const cwd = join(scratch, `проект ${name}`);
  const installed = join(cwd, 'node_modules/sluice');
  const command = join(cwd, 'node_modules/.bin/sluice');
  const sluice = (...args) => JSON.parse(run(command, [...args, '--json'], { cwd, env }).stdout);
  const node = (file) => run(process.execPath, [file], { cwd, env, timeout: 120_000 }).stdout;

  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    npm(cwd, 'install', source());
  });

  test('it holds the integrations and the licences, and needs no build tool', () => {
    expect(existsSync(join(cwd, 'node_modules/vite'))).toBe(false);
    const shipped = (folder) =>
      readdirSync(join(folder, 'integrations'), { recursive: true }).filter((file) => !/__pycache__/.test(file));
    expect(shipped(installed)).toEqual(shipped(root));
    const notices = (part) => readFileSync(join(installed, 'dist/package', part, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    expect(notices('editor')).toMatch(/^katex .*^litegraph.js .*^react .*SIL OPEN FONT LICENSE/ms);
    expect(notices('browser')).toMatch(/^wesl .*^zod /ms);
    expect(notices('node')).toMatch(/SIL OPEN FONT LICENSE/);
    // Chunks that only some commands load would otherwise fail late.
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    const bundle = join(installed, 'dist/package/node');
    const code = readdirSync(bundle).map((file) => readFileSync(join(bundle, file), 'utf8'));
    const imported = [...code.join('\n').matchAll(/(?:^import .*|import\()"(?!node:|\.)((?:@[\w-]+\/)?[\w.-]+)/gm)];
    expect(new Set(imported.map(([, from]) => from))).toEqual(new Set(Object.keys(dependencies)));
  });

  test('it runs dam-break, and a sweep', () => {
    const { probes } = sluice('run', 'dam-break', '--set', 'resolution=16', '--frames', '6', '--out', 'кадры 1');
    expect(probes.front[6]).toBeGreaterThan(probes.front[0] + 0.2);
    expect(existsSync(join(cwd, 'кадры 1/frame_0006.png'))).toBe(true);
    const { runs, contactSheet } = sluice('sweep', 'dam-break', ...SMALL, '--vary', 'seed=1,2', '--frames', '1');
    expect(runs.map(({ status }) => status)).toEqual(['done', 'done']);
    expect(existsSync(join(cwd, contactSheet))).toBe(true);
  });

  test("it serves the editor, which runs a preset and the example's plugin", async () => {
    const example = join(installed, 'examples/plugin/whirlpool');
    const args = ['edit', `${example}.json`, '--plugin', `${example}.mjs`, '--no-open', '--port', '0'];
    const server = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => server.kill());
    const [line] = await once(createInterface({ input: server.stdout }), 'line');
    const { origin, search } = new URL(/is at (\S+)/.exec(line)[1]);
    for (const [query, probe] of [
      ['?preset=dam-break', 'front'],
      [search, 'topSpeed'],
    ]) {
      const page = await browser.open({ url: `${origin}/`, query });
      page.setDefaultTimeout(300_000);
      await untilFrame(page, 2);
      const [first, second] = (await engineOf(page)).history.probes[probe];
      expect([second > first, page.errors]).toEqual([true, []]);
      await page.close();
    }
  });

  test("the manual's programs type-check and run, and mistakes do not type-check", () => {
    const [running, building, plugin] = manual;
    writeFileSync(join(cwd, 'running.ts'), running);
    writeFileSync(join(cwd, 'building.ts'), building);
    writeFileSync(
      join(cwd, 'own.ts'),
      `import { registerNode } from 'sluice';\n${plugin.replace(/export default (.*);/s, 'export const drag = registerNode($1);')}`,
    );
    cpSync(new URL('samples/user-program.ts', import.meta.url), join(cwd, 'user.ts'));
    cpSync(join(installed, 'examples/plugin/whirlpool.mjs'), join(cwd, 'whirlpool.mjs'));
    const tsc = (...args) =>
      run(join(root, 'node_modules/.bin/tsc'), ['--strict', '--target', 'es2022', ...args], { cwd });
    const programs = ['running.ts', 'building.ts', 'user.ts'];
    tsc('--module', 'nodenext', '--declaration', '--outDir', 'built', ...programs);
    tsc('--module', 'preserve', '--noEmit', '--checkJs', 'whirlpool.mjs', ...programs);
    expect(Number(/front is at (\S+)/.exec(node('built/running.js'))[1])).toBeGreaterThan(0.7);
    expect(node('built/building.js')).toMatch(/kinetic: \d/);
    expect(Number(node('built/user.js'))).toBeCloseTo(3 * Math.exp(-2), 4);
  });

  test('the example page runs, and its slider tilts the water', async () => {
    const site = await serve(installed, 0);
    onTestFinished(site.close);
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    await page.goto(`${site.url}examples/embed/index.html`);
    const depthAfter = async (frames) => {
      const status = () => page.locator('#status').textContent();
      const frame = async () => Number(/Frame (\d+)/.exec(await status())?.[1] ?? -1);
      await expect.poll(frame, { timeout: 300_000 }).toBeGreaterThanOrEqual((await frame()) + frames);
      return Number(/is (\S+) m deep/.exec(await status())[1]);
    };
    expect(await depthAfter(16)).toBeLessThan(0.4);
    await page.getByLabel('Tilt').fill('-45');
    await page.getByRole('button', { name: 'Start again' }).click();
    await page.getByText(/Frame \d\./).waitFor();
    expect(await depthAfter(16)).toBeGreaterThan(0.6);
    await page.close();
  });
});
