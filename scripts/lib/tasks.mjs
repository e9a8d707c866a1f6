import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureBuilt } from './build.mjs';
import { runNode, runNodeQuietly } from './child.mjs';
import { ensurePackages } from './packages.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const args = process.argv.slice(2);
/** Taken before any build, since Vite sets NODE_ENV. */
const env = { ...process.env, SLUICE_LAUNCHER: realpathSync(process.argv[1]) };

/** Where the user typed the command. INIT_CWD is inherited, so it counts only if npm ran this very script. */
export function typedIn(script) {
  return (env.npm_lifecycle_event === script && env.INIT_CWD) || process.cwd();
}

export async function runEntry(name, entry, cwd = root) {
  await ensurePackages(root);
  runNodeQuietly([await ensureBuilt(root, name, entry), ...args], { cwd, env });
}

export function runPackaged() {
  const command = join(root, 'dist', 'package', 'node', 'cli.js');
  if (!existsSync(command)) throw new Error(`This copy of Sluice is not built. Run "npm run build" in ${root}`);
  runNodeQuietly([command, ...args], { cwd: process.cwd(), env });
}

/** npm prepares a package when it packs, links or fetches it, but also when it only installs a checkout's own packages. */
export async function preparePackage() {
  const { npm_command: command, npm_config_local_prefix: project, npm_config_global: isGlobal } = env;
  const isOwnProject = project && existsSync(project) && realpathSync(project) === realpathSync(root);
  if (['ci', 'install'].includes(command) && isOwnProject && isGlobal !== 'true') return;
  await ensurePackages(root);
  await (await import('./build-package.mjs')).buildPackage(root);
}

export async function runTests() {
  await ensurePackages(root);
  runNode([join(root, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...args], { cwd: root, env });
}
