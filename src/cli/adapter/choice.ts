import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { hostname, release } from 'node:os';
import { join } from 'node:path';
import { withLock } from '../../../scripts/lib/lock.mjs';
import { cacheFolder, pathsIn, thisMachine } from './machine.ts';
import { type Adapter, type Attempt, adapterOf, allowedSources, NoAdapterError, search } from './search.ts';

const sources = () => allowedSources(process.env.SLUICE_ADAPTER);

/** Each setting has its own file, so that one forced run does not change the next default one. */
function memoryFile(): string {
  const allowed = sources();
  return join(cacheFolder(), `adapter-${allowed.length === 1 ? allowed[0] : 'auto'}.json`);
}

/** Changes when a GPU or a driver may have come or gone, so that a remembered software adapter never hides one. */
function fingerprint(): string {
  const drivers = ['/usr/share', '/usr/local/share', '/etc'].flatMap((base) => pathsIn(`${base}/vulkan/icd.d`));
  const devices = [...pathsIn('/dev/dri'), ...['/dev/nvidiactl', '/dev/dxg'].filter(existsSync)];
  const { VK_ICD_FILENAMES, VK_DRIVER_FILES, LD_LIBRARY_PATH } = process.env;
  const system = [hostname(), release(), process.arch];
  return JSON.stringify([system, drivers, devices, VK_ICD_FILENAMES, VK_DRIVER_FILES, LD_LIBRARY_PATH]);
}

export function rememberedAdapter(): Adapter | undefined {
  const file = memoryFile();
  try {
    const memory = JSON.parse(readFileSync(file, 'utf8'));
    const intact = Object.values<string>(memory.adapter.driver).every(existsSync);
    return intact && memory.fingerprint === fingerprint() ? memory.adapter : undefined;
  } catch {
    return undefined;
  }
}

/** Searches afresh and remembers the winner. One process searches at a time, since a search may install a driver. */
export async function searchAndRemember(): Promise<Attempt[]> {
  const file = memoryFile();
  try {
    return await withLock(join(cacheFolder(), 'search.lock'), async () => {
      const attempts = await search(thisMachine(), sources());
      writeFileSync(`${file}.part`, JSON.stringify({ fingerprint: fingerprint(), adapter: adapterOf(attempts) }));
      renameSync(`${file}.part`, file);
      return attempts;
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    console.error(`Cannot write to ${cacheFolder()} (${code}). Set SLUICE_CACHE to a folder that can be written.`);
    return search({ ...thisMachine(), installLavapipe: undefined }, sources());
  }
}

export async function findAdapter(): Promise<Adapter> {
  const attempts = await searchAndRemember();
  const adapter = adapterOf(attempts);
  if (!adapter) throw new NoAdapterError(attempts);
  return adapter;
}
