import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];

export const apt = (packages) => `sudo apt install ${packages}`;

/** The path of a program. If it is missing, the test fails with the command that installs it. */
export function program(name, install) {
  const path = FOLDERS.map((folder) => join(folder, name)).find((each) => existsSync(each));
  if (!path) throw new Error(`${name} is missing. Install it with: ${install}`);
  return path;
}

const pythons = new Map();

/** A Python that has `module`. Debian's packages serve only its own, which may not be first on the PATH. */
export function pythonWith(module, install) {
  const candidates = [process.env.SLUICE_PYTHON, '/usr/bin/python3', 'python3'].filter(Boolean);
  const has = (python) => spawnSync(python, ['-c', `import ${module}`]).status === 0;
  if (!pythons.has(module)) pythons.set(module, candidates.find(has));
  if (pythons.get(module)) return pythons.get(module);
  throw new Error(
    `No Python has the module ${module}. Install it with: ${install}\nOr set SLUICE_PYTHON to a Python that has it.`,
  );
}

/** Runs a program to its end and gives its output. A failure throws, with all that it printed. */
export function run(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed.\n${error ?? ''}${stdout}${stderr}`);
  return { stdout, stderr };
}
