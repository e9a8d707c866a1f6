import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { withoutLimitWarnings } from './dawn-log.mjs';

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const CRASHES = ['SIGSEGV', 'SIGBUS', 'SIGILL'];

/** Runs Node in a child that gets our signals, and ends this process the way the child ended. */
export function runNode(args, options) {
  const child = spawn(process.execPath, args, { stdio: 'inherit', ...options });
  // On Windows the console already tells the child, and kill() would give it no chance to tidy up.
  const forward = (signal) => process.platform === 'win32' || child.kill(signal);
  for (const signal of FORWARDED) process.on(signal, forward);
  if (process.env.npm_lifecycle_event) onceOrphaned(() => forward('SIGTERM'));
  child.on('error', (error) => {
    console.error(`Could not start Node in ${options.cwd}: ${error.message}`);
    process.exitCode = 1;
  });
  child.on('exit', (code, signal) => {
    for (const name of FORWARDED) process.off(name, forward);
    if (CRASHES.includes(signal)) console.error(`Crashed with ${signal}. "sluice doctor" tests the GPU driver.`);
    process.exitCode = code ?? 128 + constants.signals[signal];
    if (FORWARDED.includes(signal)) process.once('exit', () => process.kill(process.pid, signal));
    // A program that the child started, such as a browser, may hold the pipe open for ever.
    setTimeout(() => child.stderr?.destroy(), 500).unref();
  });
  return child;
}

/** npm passes signals to a shell, and Debian's shell dies of them without passing them on. */
export function onceOrphaned(react) {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    react();
  }, 250).unref();
}

/** Like runNode, but drops Dawn's noise. Native code writes to a filtered pipe; JavaScript keeps the real stderr. */
export function runNodeQuietly(args, options) {
  // Only the Vulkan back end is noisy.
  if (process.platform !== 'linux') return runNode(args, options);
  const wrapper = fileURLToPath(new URL('real-stderr.mjs', import.meta.url));
  const child = runNode([wrapper, ...args], { ...options, stdio: ['inherit', 'inherit', 'pipe', 2] });
  createInterface({ input: child.stderr }).on('line', (line) => {
    if (withoutLimitWarnings(line)) console.error(line);
  });
  return child;
}
