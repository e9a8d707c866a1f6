import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { probe } from './driver.ts';
import type { Driver, Machine } from './search.ts';

const { env, platform } = process;
const LOADER = { darwin: 'libvulkan.1.dylib', win32: 'vulkan-1.dll' }[platform as string] ?? 'libvulkan.so.1';
const CONDA_PACKAGES = ['mesa-lavapipe', 'libvulkan-loader'];
const INSTALL_MINUTES = 15;

export function cacheFolder(): string {
  if (env.SLUICE_CACHE) return resolve(env.SLUICE_CACHE);
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'sluice');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'sluice');
  return join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'sluice');
}

export function thisMachine(): Machine {
  const lavapipeFolder = join(cacheFolder(), 'lavapipe');
  const conda = ['micromamba', 'mamba', 'conda'].map(onPath).find(Boolean);
  return {
    platform,
    lavapipeFolder,
    probe,
    findLavapipe: () => findLavapipe(lavapipeFolder),
    findSwiftShaders,
    installLavapipe: conda ? async () => installLavapipe(conda, lavapipeFolder) : undefined,
    installChromium: process.getuid?.() === 0 && isDebian() && onPath('apt-get') ? installChromium : undefined,
  };
}

/** The paths in a folder; none if it cannot be read. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function onPath(program: string): string | undefined {
  const file = platform === 'win32' ? `${program}.exe` : program;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  // On Windows, PATH often holds only conda's batch file, with the program itself in a folder beside it.
  if (platform === 'win32') folders.push(...folders.map((folder) => join(folder, '..', 'Scripts')));
  return folders.map((folder) => join(folder, file)).find(existsSync);
}

function findLavapipe(prefix: string): Driver | undefined {
  // Conda records a package once its files are in place, so this tells an interrupted install from a whole one.
  const records = pathsIn(join(prefix, 'conda-meta')).map((path) => basename(path));
  if (!CONDA_PACKAGES.every((name) => records.some((record) => record.startsWith(`${name}-`)))) return undefined;
  const base = platform === 'win32' ? join(prefix, 'Library') : prefix;
  const manifest = [join(base, 'share', 'vulkan', 'icd.d'), join(base, 'bin')]
    .flatMap(pathsIn)
    .find((path) => /^lvp_icd.*\.json$/.test(basename(path)));
  const loader = join(base, platform === 'win32' ? 'bin' : 'lib', LOADER);
  return manifest && existsSync(loader) ? { manifest, loader } : undefined;
}

function installLavapipe(conda: string, prefix: string): void {
  console.error(`Installing lavapipe, Mesa's software GPU driver, from conda-forge into ${prefix}`);
  rmSync(prefix, { recursive: true, force: true });
  install(conda, [
    'create',
    '--yes',
    '--prefix',
    prefix,
    '--override-channels',
    '-c',
    'conda-forge',
    ...CONDA_PACKAGES,
  ]);
}

function findSwiftShaders(): Driver[] {
  const programs = [env.CHROME_PATH, ...['chromium', 'chromium-browser', 'google-chrome', 'chrome'].map(onPath)];
  const beside = programs.flatMap((path) => (path && existsSync(path) ? [dirname(realpathSync(path))] : []));
  // Windows keeps the libraries in a folder named after the browser's version.
  const versioned = (folder: string) => (platform === 'win32' ? [folder, ...pathsIn(folder)] : [folder]);
  return [...new Set([...beside, ...browserFolders()])].flatMap(versioned).flatMap((folder) => {
    const manifest = join(folder, 'vk_swiftshader_icd.json');
    const loader = [LOADER, 'libvulkan.dylib'].map((name) => join(folder, name)).find(existsSync);
    return existsSync(manifest) ? [{ manifest, loader }] : [];
  });
}

function browserFolders(): string[] {
  if (platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (app) => `/Applications/${app}.app/Contents/Frameworks/${app} Framework.framework/Libraries`,
    );
  }
  if (platform === 'win32') {
    return [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((base) =>
      base ? ['Google/Chrome', 'Chromium', 'Microsoft/Edge'].map((app) => join(base, app, 'Application')) : [],
    );
  }
  return [
    '/usr/lib/chromium',
    '/usr/lib/chromium-browser',
    '/usr/lib64/chromium-browser',
    '/opt/google/chrome',
    '/opt/microsoft/msedge',
    '/snap/chromium/current/usr/lib/chromium-browser',
  ];
}

/** Ubuntu does not count: its chromium package only installs a snap. */
function isDebian(): boolean {
  return existsSync('/etc/os-release') && /^ID="?debian"?$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

async function installChromium(): Promise<void> {
  console.error("Installing Debian's chromium package, for its software GPU driver SwiftShader");
  const options = ['-o', 'DPkg::Lock::Timeout=120'];
  try {
    install('apt-get', [...options, 'update']);
  } catch (error) {
    // One unreachable repository fails the update, yet Debian's own lists may be fine.
    console.error((error as Error).message);
  }
  install('apt-get', [...options, 'install', '--yes', '--no-install-recommends', 'chromium']);
}

function install(program: string, args: string[]): void {
  const child = spawnSync(program, args, {
    env: { ...env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    timeout: INSTALL_MINUTES * 60_000,
  });
  if (child.status === 0) return;
  const lastWords = (child.stderr?.trim() || child.stdout?.trim())?.split('\n').at(-1)?.trim();
  const reason = child.error?.message ?? lastWords ?? child.signal ?? `exit code ${child.status}`;
  throw new Error(`${basename(program)} failed: ${reason}`);
}
