import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const script = fileURLToPath(new URL('../../scripts/start.mjs', import.meta.url));

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' '));

export const SMALL = '--set dim=2 --set resolution=12';
export const graphText = (nodes, more = {}) => JSON.stringify({ format: 'sluice-graph', version: 1, nodes, ...more });

/** A temporary folder that holds `files`, and the command as typed in it. A line is split at spaces, and a list is not. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'sluice cli '));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const sluice = (line, env = {}) => {
    const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 100_000 } as const;
    return spawnSync(process.execPath, [script, ...wordsOf(line)], options);
  };
  const text = (line, env = {}) => {
    const { status, stdout, stderr } = sluice(line, env);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const refusal = (line) => {
    const { status, stdout, stderr } = sluice(line);
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^Error: .*\n$/),
    });
    return stderr;
  };
  const json = (line) => JSON.parse(text([...wordsOf(line), '--json']));
  return { cwd, sluice, text, json, refusal, read: (path) => readFileSync(join(cwd, path)) };
}
