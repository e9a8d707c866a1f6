import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from './lock.mjs';

/** Whether every locked package is installed at its locked version. Optional ones depend on the platform. */
export function satisfies(installed, locked) {
  return Object.entries(locked).every(([path, { version, optional, devOptional, peer }]) => {
    if (path === '') return true;
    return path in installed ? installed[path].version === version : Boolean(optional || (devOptional && peer));
  });
}

function isCurrent(root) {
  const packagesIn = (file) => JSON.parse(readFileSync(join(root, file), 'utf8')).packages;
  try {
    // npm writes this record last, so an interrupted install leaves none.
    const installed = packagesIn('node_modules/.package-lock.json');
    const present = Object.keys(installed).every((path) => existsSync(join(root, path)));
    return present && satisfies(installed, packagesIn('package-lock.json'));
  } catch {
    return false;
  }
}

export async function ensurePackages(root) {
  if (isCurrent(root)) return;
  await withLock(join(root, 'dist', 'packages.lock'), () => {
    if (isCurrent(root)) return;
    console.error('Installing packages (npm ci)');
    // The flags undo what is inherited: `npm start -s` hides errors, and NODE_ENV=production leaves out Vite.
    const undo = ['--include=dev', '--include=optional', '--loglevel=error', '--global=false', '--dry-run=false'];
    const args = ['ci', ...undo, '--foreground-scripts=false', '--no-audit', '--no-fund'];
    const options = { cwd: root, stdio: ['ignore', 2, 2] };
    const npm = process.env.npm_execpath;
    const { status } = npm?.endsWith('npm-cli.js')
      ? spawnSync(process.execPath, [npm, ...args, '--prefix', root], options)
      : spawnSync(`npm ${args.join(' ')}`, { ...options, shell: true });
    if (status !== 0)
      throw new Error(`Packages could not be installed. Fix the error above, or run "npm ci" in ${root}`);
  });
}
