import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureBuilt } from './build.mjs';
import { runNode, runNodeQuietly } from './child.mjs';
import { ensurePackages } from './packages.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const args = process.argv.slice(2);
/** Taken before any build, since Vite sets NODE_ENV. */
const env = { ...process.env };

/** Where the user typed the command. INIT_CWD is inherited, so it counts only if npm ran this very script. */
export function typedIn(script) {
  return (env.npm_lifecycle_event === script && env.INIT_CWD) || process.cwd();
}

export async function runEntry(name, entry, cwd = root) {
  await ensurePackages(root);
  runNodeQuietly([await ensureBuilt(root, name, entry), ...args], { cwd, env });
}

export async function runTests() {
  await ensurePackages(root);
  runNode([join(root, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...args], { cwd: root, env });
}
