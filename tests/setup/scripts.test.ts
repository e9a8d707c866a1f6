import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { withLock } from '../../scripts/lib/lock.mjs';
import { nodeVersionProblem } from '../../scripts/lib/node-version.mjs';
import { satisfies } from '../../scripts/lib/packages.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'sluice set-up ')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function write(path, text) {
  mkdirSync(dirname(join(scratch, path)), { recursive: true });
  writeFileSync(join(scratch, path), text);
}

test.each([
  ['18.20.4', false],
  ['20.18.3', false],
  ['20.19.0', true],
  ['21.7.3', false],
  ['22.11.0', false],
  ['22.12.0', true],
  ['24.0.0', true],
])('Node %s is supported: %s', (version, supported) => {
  expect(nodeVersionProblem(version) === undefined).toBe(supported);
});

test('packages are stale when one is missing or has another version, unless it is optional', () => {
  const locked = { '': {}, a: { version: '1' }, native: { version: '1', optional: true } };
  expect(satisfies({ a: { version: '1' } }, locked)).toBe(true);
  expect(satisfies({ a: { version: '2' } }, locked)).toBe(false);
  expect(satisfies({ native: { version: '1' } }, locked)).toBe(false);
});

describe('the lock', () => {
  test('admits one holder at a time, even after one has failed', async () => {
    const events = [];
    const hold = () =>
      withLock(join(scratch, 'turns.lock'), async () => {
        events.push('in');
        await sleep(10);
        events.push('out');
        throw new Error('failed');
      });
    await Promise.allSettled([hold(), hold(), hold()]);
    expect(events.join(' ')).toBe('in out in out in out');
  });

  test('is taken over from a dead process', async () => {
    write('dead.lock', String(spawnSync(process.execPath, ['--version']).pid));
    expect(await withLock(join(scratch, 'dead.lock'), () => 'held')).toBe('held');
  });
});

describe('the start script, on a tiny project', () => {
  const script = join(scratch, 'clone/scripts/start.mjs');
  cpSync(join(root, 'scripts'), dirname(script), { recursive: true });
  // An empty lock file is always satisfied, so nothing is installed; Vite is found one folder up.
  write('clone/package-lock.json', '{"packages":{}}');
  write('clone/node_modules/.package-lock.json', '{"packages":{}}');
  symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  write('clone/kernels/a.wesl', 'first');
  write(
    'clone/src/cli/main.ts',
    `import { writeSync } from 'node:fs';
    const kernels = import.meta.glob('../../kernels/*.wesl', { query: '?raw', import: 'default', eager: true });
    const args: string[] = process.argv.slice(2);
    if (args[0] === 'wait') {
      const timer = setTimeout(() => {}, 60_000);
      process.on('SIGTERM', () => { clearTimeout(timer); process.exitCode = 7; });
    } else process.exitCode = 2;
    if (args[0] === 'noise') {
      writeSync(2, 'Warning: maxDynamicUniformBuffersPerPipelineLayout artificially reduced from 99 to 16.\\nnative\\n');
      console.error('script');
    }
    console.log(JSON.stringify({ kernels: Object.values(kernels), args, cwd: process.cwd() }));`,
  );
  const env = { ...process.env, SLUICE_CACHE: join(scratch, 'cache'), npm_lifecycle_event: 'start', INIT_CWD: scratch };
  const start = (...args) =>
    new Promise((resolve) => {
      execFile(process.execPath, [script, ...args], { env }, (error, stdout, stderr) =>
        resolve({ code: error?.code, stdout, stderr }),
      );
    });
  const kernels = async () => JSON.parse((await start()).stdout).kernels;

  test('two at once pass on arguments, folder and exit code, and look for no driver', async () => {
    for (const { code, stdout } of await Promise.all([start('a b', '$x'), start('a b', '$x')])) {
      expect(JSON.parse(stdout)).toEqual({ kernels: ['first'], args: ['a b', '$x'], cwd: scratch });
      expect(code).toBe(2);
    }
    expect(existsSync(env.SLUICE_CACHE)).toBe(false);
  });

  test('rebuilds when a file is added or removed', async () => {
    write('clone/kernels/b.wesl', 'second');
    expect(await kernels()).toEqual(['first', 'second']);
    rmSync(join(scratch, 'clone/kernels/b.wesl'));
    expect(await kernels()).toEqual(['first']);
  });

  test.runIf(process.platform === 'linux')("drops Dawn's limit warnings and nothing else", async () => {
    expect((await start('noise')).stderr.trim().split('\n').sort()).toEqual(['native', 'script']);
  });

  test.skipIf(process.platform === 'win32')('lets the command handle a signal', async () => {
    const child = spawn(process.execPath, [script, 'wait'], { env });
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([7, null]);
  });
});
