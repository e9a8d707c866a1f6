import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import probeSource from './probe.mjs?raw';
import type { Adapter, Driver } from './search.ts';

const PROBE_SECONDS = 60;
const RTLD_NODELETE = process.platform === 'darwin' ? 0x80 : 0x1000;

/** The variables that make the Vulkan loader see this driver alone. */
function environment({ manifest, loader }: Driver): Record<string, string> {
  const variables: Record<string, string> = manifest ? { VK_ICD_FILENAMES: manifest, VK_DRIVER_FILES: manifest } : {};
  if (loader && process.platform === 'win32') variables.PATH = `${dirname(loader)};${process.env.PATH}`;
  return variables;
}

/**
 * Dawn opens the Vulkan loader by its bare name, and the library path is fixed when a process starts. A library that is
 * already loaded answers to that name, though. Node unloads a library that is no addon, unless RTLD_NODELETE pins it.
 */
function preloadOf({ loader }: Driver) {
  if (!loader || process.platform === 'win32') return undefined;
  return { file: loader, mode: constants.dlopen.RTLD_NOW | RTLD_NODELETE };
}

export function dawnFlags(driver: Driver): string[] {
  // Browsers round the GPU's clock to 65 µs, which is longer than many kernels take.
  return ['disable-dawn-features=timestamp_quantization', ...(driver.manifest ? ['backend=vulkan'] : [])];
}

/** Points this process at a driver. Returns a function that restores the environment, for the sake of children. */
export function selectDriver(driver: Driver, settings: Readonly<Record<string, string>>): () => void {
  const preload = preloadOf(driver);
  try {
    if (preload) process.dlopen({ exports: {} }, preload.file, preload.mode);
  } catch (error) {
    if (!(error as Error).message.includes('self-register')) throw error;
  }
  const variables = { ...environment(driver), ...settings };
  const before = Object.keys(variables).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, variables);
  return () => {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  };
}

/** Runs a kernel on the driver in a child process. */
export async function probe(driver: Driver): Promise<Adapter> {
  const webgpuUrl = pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  const request = JSON.stringify({ webgpuUrl, flags: dawnFlags(driver), preload: preloadOf(driver) });
  const child = spawnSync(process.execPath, ['--input-type=module', '-', request], {
    input: probeSource,
    env: { ...process.env, ...environment(driver) },
    encoding: 'utf8',
    timeout: PROBE_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  if (child.error) throw new Error(child.signal ? `no answer within ${PROBE_SECONDS} s` : child.error.message);
  const answer = child.stdout.split('\n').findLast((line) => line.startsWith('{"'));
  if (!answer) throw new Error(`the driver crashed (${child.signal ?? `exit code ${child.status}`})`);
  const { problem, name, software } = JSON.parse(answer);
  if (problem !== undefined) throw new Error(explain(problem, `${child.stderr}\n${child.stdout}`));
  return { name, software, driver };
}

/** Dawn gives the reason for an empty list of adapters only in its log. */
export function explain(problem: string, log: string): string {
  if (/Couldn't load Vulkan/.test(log)) return 'no Vulkan loader is installed';
  if (/Found no drivers|VK_ERROR_INCOMPATIBLE_DRIVER/.test(log)) return 'the Vulkan loader finds no usable driver';
  const reason = /^(?:Warning|Error): (?!maxDynamic)(.+)$/m.exec(log)?.[1];
  return reason ? `${problem} (${reason.trim()})` : problem;
}
