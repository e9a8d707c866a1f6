import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { SOFTWARE_FLAGS } from '../../gpu/software-flags.ts';
import { onPath } from '../adapter/machine.ts';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CLOSING_MS = 5000;

/** Where installers put Chrome and Chromium, off the PATH. */
export function installedPaths(platform: string, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((base) =>
      ['Google Chrome', 'Chromium'].map((app) => join(base, `${app}.app`, 'Contents', 'MacOS', app)),
    );
  }
  if (platform !== 'win32') return ['/opt/google/chrome/chrome', '/snap/bin/chromium'];
  return [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((base) =>
    base ? ['Google/Chrome', 'Chromium'].map((app) => join(base, app, 'Application', 'chrome.exe')) : [],
  );
}

export function findChrome(): string | undefined {
  const { env, platform } = process;
  return env.CHROME_PATH || PROGRAMS.map(onPath).find(Boolean) || installedPaths(platform, env).find(existsSync);
}

export function hasDisplay(): boolean {
  const { env, platform } = process;
  return platform === 'darwin' || platform === 'win32' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Opens the user's own browser, which outlives this command. */
export function openDefaultBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [program, ...args] = process.env.BROWSER ? [process.env.BROWSER] : (openers[process.platform] ?? ['xdg-open']);
  const giveUp = (): void => console.error(`Could not open a browser with ${program}. Open the URL yourself.`);
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (code) => code && giveUp())
    .unref();
}

/** The flags weaken the browser's defences, so they get a profile of their own. Both end with this command. */
export function openSoftwareBrowser(chrome: string, url: string): void {
  const profile = mkdtempSync(join(tmpdir(), 'sluice-profile-'));
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [...SOFTWARE_FLAGS, `--user-data-dir=${profile}`, '--no-first-run', '--no-default-browser-check'];
  const browser = spawn(chrome, [...flags, ...sandbox, url], { stdio: 'ignore' });
  let ending: NodeJS.Signals | undefined;
  const close = (signal: NodeJS.Signals): void => {
    ending = signal;
    browser.kill();
    setTimeout(() => browser.kill('SIGKILL'), CLOSING_MS).unref();
  };
  const closed = (news: string): void => {
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    for (const signal of SIGNALS) process.off(signal, close);
    if (ending) process.kill(process.pid, ending);
    else console.error(`${news} Still serving; Ctrl+C stops.`);
  };
  for (const signal of SIGNALS) process.on(signal, close);
  browser.on('error', ({ message }) => closed(`Could not start the browser: ${message}. Check CHROME_PATH.`));
  browser.on('exit', (code) =>
    closed(code ? `${chrome} failed with exit code ${code}.` : 'The browser has closed, and its profile is removed.'),
  );
}
