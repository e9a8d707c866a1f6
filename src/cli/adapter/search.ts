import { InputError, suggest } from '../../errors.ts';

export const SOURCE_NAMES = ['hardware', 'system', 'lavapipe', 'swiftshader'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];

/** A Vulkan driver outside the system's search path. With neither file, it stands for the system's own drivers. */
export interface Driver {
  readonly manifest?: string;
  readonly loader?: string;
}

export interface Adapter {
  readonly name: string;
  readonly software: boolean;
  readonly driver: Driver;
}

export interface Failure {
  readonly problem: string;
  readonly remedy: string;
}

export type Attempt = { readonly source: SourceName } & ({ readonly adapter: Adapter } | Failure);

/** All that the search does to a machine. `probe` and the installers throw an error that says what went wrong. */
export interface Machine {
  readonly platform: string;
  readonly lavapipeFolder: string;
  probe(driver: Driver): Promise<Adapter>;
  findLavapipe(): Driver | undefined;
  findSwiftShaders(): Driver[];
  /** Absent when no conda-like program is on PATH. */
  readonly installLavapipe?: () => Promise<void>;
  /** Absent unless the user is root on Debian. */
  readonly installChromium?: () => Promise<void>;
}

export class NoAdapterError extends Error {
  override readonly name = 'NoAdapterError';

  constructor(attempts: readonly Attempt[]) {
    super(['No WebGPU adapter works on this machine. Any one remedy is enough.', ...attempts.map(describe)].join('\n'));
  }
}

export function describe(attempt: Attempt): string {
  const label = `  ${attempt.source.padEnd(13)}`;
  if ('adapter' in attempt) return `${label}works: ${attempt.adapter.name}`;
  return `${label}${attempt.problem}\n${' '.repeat(label.length)}Remedy: ${attempt.remedy}`;
}

/** The sources that a value of SLUICE_ADAPTER allows, best first. */
export function allowedSources(setting: string | undefined): readonly SourceName[] {
  if (!setting || setting === 'auto') return SOURCE_NAMES;
  const source = SOURCE_NAMES.find((name) => name === setting);
  if (source) return [source];
  throw new InputError(`SLUICE_ADAPTER: there is no adapter "${setting}". ${suggest(setting, SOURCE_NAMES)}`);
}

export function adapterOf(attempts: readonly Attempt[]): Adapter | undefined {
  return attempts.find((attempt) => 'adapter' in attempt)?.adapter;
}

/** Tries each source in turn, installing it if need be, and stops at the first that works. */
export async function search(machine: Machine, sources: readonly SourceName[]): Promise<Attempt[]> {
  let systemProbe: Promise<Adapter> | undefined;
  const system = () => (systemProbe ??= machine.probe({}));
  const open: Record<SourceName, () => Promise<Adapter>> = {
    hardware: async () => ofKind(await system(), 'hardware'),
    system: async () => ofKind(await system(), 'software'),
    lavapipe: () => openLavapipe(machine),
    swiftshader: () => openSwiftShader(machine),
  };
  const attempts: Attempt[] = [];
  for (const source of sources) {
    try {
      return [...attempts, { source, adapter: await open[source]() }];
    } catch (error) {
      attempts.push({ source, problem: (error as Error).message, remedy: remedy(source, machine) });
    }
  }
  return attempts;
}

function ofKind(adapter: Adapter, wanted: 'hardware' | 'software'): Adapter {
  const kind = adapter.software ? 'software' : 'hardware';
  if (kind !== wanted) throw new Error(`the system offers a ${kind} adapter, ${adapter.name}`);
  return adapter;
}

async function openLavapipe(machine: Machine): Promise<Adapter> {
  if (!machine.findLavapipe()) await machine.installLavapipe?.();
  const driver = machine.findLavapipe();
  if (driver) return machine.probe(driver);
  if (machine.installLavapipe) throw new Error('the installed packages hold no lavapipe driver');
  throw new Error('not installed, and none of micromamba, mamba and conda is on PATH');
}

async function openSwiftShader(machine: Machine): Promise<Adapter> {
  const tried = new Set<string | undefined>();
  let failure: unknown = new Error('found no Chrome, Chromium or Edge that ships it');
  for (const install of [undefined, machine.installChromium]) {
    await install?.();
    for (const driver of machine.findSwiftShaders()) {
      if (tried.has(driver.manifest)) continue;
      tried.add(driver.manifest);
      try {
        return await machine.probe(driver);
      } catch (error) {
        failure = error;
      }
    }
  }
  throw failure;
}

function remedy(source: SourceName, machine: Machine): string {
  const linux = machine.platform === 'linux';
  switch (source) {
    case 'hardware':
      if (linux) return "install your GPU's Vulkan driver and the Vulkan loader (libvulkan1 on Debian and Ubuntu).";
      if (machine.platform === 'darwin') return 'update macOS, and run outside a virtual machine, so that Metal works.';
      return "update your GPU's driver to one that supports Direct3D 12.";
    case 'system':
      if (linux) return "install a recent Mesa (mesa-vulkan-drivers); Debian 12's Mesa 22.3 is too old.";
      return 'install a software driver, or use lavapipe or SwiftShader.';
    case 'lavapipe':
      if (machine.findLavapipe()) return `delete ${machine.lavapipeFolder}, and Sluice installs it afresh.`;
      if (machine.installLavapipe) return 'check that conda-forge can be reached, and run the command again.';
      return 'install micromamba, mamba or conda; Sluice then fetches lavapipe by itself.';
    case 'swiftshader':
      return `install Chrome or Chromium${linux ? ' (on Debian: sudo apt-get install chromium)' : ''}, or set CHROME_PATH to its program.`;
  }
}
