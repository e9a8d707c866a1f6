import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { scratchFolder } from './exported.ts';
import { apt, program, run } from './programs.ts';

export const IMPORTER = fileURLToPath(new URL('../../integrations/blender/import_sluice.py', import.meta.url));
const REPORTER = fileURLToPath(new URL('blender-report.py', import.meta.url));

/** Runs Blender headless, with none of the user's settings. `before` are its flags, and `after` follow `--`. */
export function blender(before, after = [], env = {}) {
  const args = ['--background', '--factory-startup', '--python-exit-code', '1', ...before, '--', ...after];
  const home = { BLENDER_USER_RESOURCES: scratchFolder(), PYTHONDONTWRITEBYTECODE: '1' };
  const { stdout, stderr } = run(program('blender', apt('blender')), args, {
    env: { ...process.env, ...home, ...env },
  });
  expect(stdout + stderr).not.toMatch(/Traceback|Warning/);
  return stdout;
}

/** What the scene holds at each frame, and one beyond the last. */
export function sceneAfter(before, after = [], env = {}) {
  const printed = blender([...before, '--python', REPORTER], after, env);
  return { ...JSON.parse(printed.match(/^REPORT (.*)/m)[1]), printed };
}

export const imported = (folder, env = {}) => sceneAfter(['--python', IMPORTER], [folder], env);

export const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
