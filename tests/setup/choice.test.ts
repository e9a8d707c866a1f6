import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findAdapter, rememberedAdapter } from '../../src/cli/adapter/choice.ts';
import { doctor } from '../../src/cli/doctor.ts';

const pretend = vi.hoisted(() => ({ manifest: undefined }));
vi.mock('../../src/cli/adapter/machine.ts', async (original) => ({
  ...(await original()),
  thisMachine: () => ({
    platform: 'linux',
    probe: async (driver) => {
      if (!driver.manifest) throw new Error('no driver');
      return { name: 'pretend', software: true, driver };
    },
    findLavapipe: () => pretend.manifest && { manifest: pretend.manifest },
    findSwiftShaders: () => [],
  }),
}));

let cache: string;
beforeEach(async () => {
  cache = mkdtempSync(join(tmpdir(), 'sluice-cache-'));
  vi.stubEnv('SLUICE_CACHE', cache);
  vi.stubEnv('SLUICE_ADAPTER', '');
  pretend.manifest = join(cache, 'driver.json');
  writeFileSync(pretend.manifest, '');
  await findAdapter();
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  rmSync(cache, { recursive: true });
});

test.each([
  ['its driver is deleted', () => rmSync(pretend.manifest)],
  ["the system's drivers change", () => vi.stubEnv('VK_DRIVER_FILES', 'new.json')],
  ['another source is asked for', () => vi.stubEnv('SLUICE_ADAPTER', 'hardware')],
  ['its record is damaged', () => writeFileSync(join(cache, 'adapter-auto.json'), '{"adap')],
])('the winner is remembered until %s', (_title, change) => {
  expect(rememberedAdapter().name).toBe('pretend');
  change();
  expect(rememberedAdapter()).toBeUndefined();
});

test('a forced search leaves the default choice alone', async () => {
  const before = readFileSync(join(cache, 'adapter-auto.json'), 'utf8');
  vi.stubEnv('SLUICE_ADAPTER', 'hardware');
  await expect(findAdapter()).rejects.toThrow('No WebGPU adapter');
  expect(readFileSync(join(cache, 'adapter-auto.json'), 'utf8')).toBe(before);
});

test('with no adapter, doctor fails, gives every remedy and forgets the old winner', async () => {
  pretend.manifest = undefined;
  const print = vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(await doctor({ json: true })).toBe(1);
  const report = JSON.parse(print.mock.calls.join('\n'));
  expect(report.adapter).toBeNull();
  expect(report.attempts.filter(({ remedy }) => remedy)).toHaveLength(4);
  expect(rememberedAdapter()).toBeUndefined();
});
