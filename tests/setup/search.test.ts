import { describe, expect, test } from 'vitest';
import { explain } from '../../src/cli/adapter/driver.ts';
import { adapterOf, allowedSources, NoAdapterError, SOURCE_NAMES, search } from '../../src/cli/adapter/search.ts';
import { InputError } from '../../src/errors.ts';

/** A pretend machine that logs what is done to it. Drivers are named by their manifests. */
function machineWith({ system, installed = [], broken = [], conda, root, platform = 'linux' }) {
  const log = [];
  const present = new Set(installed);
  const installer = (name, outcome) => async () => {
    log.push(`install ${name}`);
    if (outcome === 'offline') throw new Error('no network');
    present.add(name);
  };
  return {
    log,
    platform,
    lavapipeFolder: '/cache/lavapipe',
    async probe(driver) {
      const name = driver.manifest ?? system;
      log.push(`probe ${driver.manifest ?? 'system'}`);
      if (!name || broken.includes(name)) throw new Error('it does not work');
      return { name, software: name !== 'gpu', driver };
    },
    findLavapipe: () => (present.has('lavapipe') ? { manifest: 'lavapipe' } : undefined),
    findSwiftShaders: () =>
      ['chrome', 'chromium'].filter((name) => present.has(name)).map((manifest) => ({ manifest })),
    installLavapipe: conda && installer('lavapipe', conda),
    installChromium: root && installer('chromium', root),
  };
}

describe('the search order', () => {
  const able = { conda: true, root: true };
  test.each([
    ['a GPU', { ...able, system: 'gpu', installed: ['lavapipe'] }, 'gpu', []],
    ['a system software driver', { ...able, system: 'mesa', installed: ['lavapipe'] }, 'mesa', []],
    ['lavapipe in the cache', { ...able, installed: ['lavapipe', 'chrome'] }, 'lavapipe', ['probe lavapipe']],
    ['conda and Chrome', { ...able, installed: ['chrome'] }, 'lavapipe', ['install lavapipe', 'probe lavapipe']],
    ['conda offline', { conda: 'offline', installed: ['chrome'] }, 'chrome', ['install lavapipe', 'probe chrome']],
    ['Chrome, as root', { root: true, installed: ['chrome'] }, 'chrome', ['probe chrome']],
    ['nothing, as root', { root: true }, 'chromium', ['install chromium', 'probe chromium']],
    [
      'broken drivers, as root',
      { ...able, installed: ['lavapipe', 'chrome'], broken: ['lavapipe', 'chrome'] },
      'chromium',
      ['probe lavapipe', 'probe chrome', 'install chromium', 'probe chromium'],
    ],
    ['nothing', {}, undefined, []],
  ])('with %s', async (_title, facts, winner, steps) => {
    const machine = machineWith(facts);
    expect(adapterOf(await search(machine, SOURCE_NAMES))?.name).toBe(winner);
    expect(machine.log).toEqual(['probe system', ...steps]);
  });
});

describe('SLUICE_ADAPTER', () => {
  test('passes over better adapters', async () => {
    const machine = machineWith({ system: 'gpu', installed: ['lavapipe', 'chrome'] });
    expect(adapterOf(await search(machine, allowedSources('swiftshader'))).name).toBe('chrome');
    expect(machine.log).toEqual(['probe chrome']);
  });

  test('never falls back to software when it asks for hardware', async () => {
    const attempts = await search(machineWith({ system: 'mesa', conda: true }), allowedSources('hardware'));
    expect(attempts).toMatchObject([{ source: 'hardware', problem: 'the system offers a software adapter, mesa' }]);
  });

  test.each([undefined, '', 'auto'])('allows every source when it is %j', (setting) => {
    expect(allowedSources(setting)).toEqual(['hardware', 'system', 'lavapipe', 'swiftshader']);
  });

  test('gets the nearest name when misspelt', () => {
    expect(() => allowedSources('lavapip')).toThrow(InputError);
    expect(() => allowedSources('lavapip')).toThrow('Did you mean "lavapipe"?');
  });
});

describe('messages', () => {
  const messageFor = async (facts) => new NoAdapterError(await search(machineWith(facts), SOURCE_NAMES)).message;

  test.each([
    [{}, /libvulkan1.*mesa-vulkan-drivers.*install micromamba.*apt-get install chromium/s],
    [{ conda: 'offline' }, /no network\s+Remedy: check that conda-forge/],
    [{ installed: ['lavapipe'], broken: ['lavapipe'] }, /delete \/cache\/lavapipe/],
    [{ platform: 'darwin' }, /Metal/],
    [{ platform: 'win32' }, /Direct3D 12/],
  ])('give a remedy that fits %j', async (facts, remedy) => {
    expect(await messageFor(facts)).toMatch(remedy);
  });

  test.each(['darwin', 'win32'])('name no Linux package on %s', async (platform) => {
    expect(await messageFor({ platform })).not.toMatch(/apt-get|Debian/);
  });

  test("give Dawn's reason, not its noise", () => {
    const noise = 'Warning: maxDynamicUniformBuffersPerPipelineLayout artificially reduced from 500 to 16\n';
    expect(explain('no adapter', noise)).toBe('no adapter');
    expect(explain('no adapter', `${noise}Warning: a feature is required.\n`)).toBe(
      'no adapter (a feature is required.)',
    );
    expect(explain('no adapter', "Warning: Couldn't load Vulkan: libvulkan.so.1")).toBe(
      'no Vulkan loader is installed',
    );
  });
});
