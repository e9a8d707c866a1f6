import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { measureCosts } from '../../editor/costs/worker/measure.ts';
import { headlessCommand } from '../../editor/engine/headless.ts';
import { ExportJob } from '../../editor/export/worker/export-job.ts';
import { readSeries } from '../../editor/plots/worker/series.ts';
import { SheetReader } from '../../editor/spreadsheet/worker/sheet-reader.ts';
import { extentOf, ticksOf } from '../../editor/timeline/scale.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { encodeCsv } from '../../src/io/export/csv.ts';
import { particlesOf, withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, math, node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';

const damBreak = withSettings(presets.get('dam-break'), { dim: 2, resolution: 16 });

/** Its rows, as objects whose keys are such as `position.x`. */
async function sheet(simulation, wire, request = {}) {
  const page = await new SheetReader().page(simulation, { wire, sheet: 0, start: 0, length: 1e5, ...request });
  const cells = page.columns.flatMap(({ name, parts }) => parts.map((part) => [`${name}.${part.name}`, part.values]));
  const rows = Array.from(cells[0]?.[1] ?? [], (_, row) =>
    Object.fromEntries(cells.map(([key, values]) => [key, values[row]])),
  );
  return { ...page, listed: rows };
}

describe('the spreadsheet', () => {
  test('pages through the live particles', async () => {
    const simulation = await start(damBreak, { library });
    const particles = await particlesOf(simulation);
    const { rows, listed, sheets } = await sheet(simulation, 'end.particles', { start: 30, length: 5 });
    expect([rows, sheets]).toEqual([particles.length, ['Rows', 'Single values']]);
    expect(listed.map((row) => [row['row.'], row['id.'], row['position.y']])).toEqual(
      particles.slice(30, 35).map(({ id, position }, offset) => [30 + offset, id, position[1]]),
    );
    expect((await sheet(simulation, 'end.particles', { sheet: 1 })).listed[0]['count.']).toBe(rows);
  });

  test('shows wires that nothing needs: a number, a shape, and a field by its sites', async () => {
    const simulation = await start(
      graphOf({
        domain: node('domain', { dim: 3, resolution: 4, size: [4, 3, 2] }),
        sum: math('2 + 3', { unit: 'm' }),
        ball: node('sphere'),
        field: node('wgsl', {
          over: 'grid',
          code: 'value = dot(floor(position), Vec(1, 10, 100));',
          domain: 'domain.domain',
        }),
      }),
    );
    expect(await sheet(simulation, 'sum.number')).toMatchObject({ about: 'Number in m', listed: [{ 'value.': 5 }] });
    expect(await sheet(simulation, 'ball.shape')).toMatchObject({ about: 'Shape', columns: [] });
    const { listed } = await sheet(simulation, 'field.field');
    expect(listed).toHaveLength(24);
    for (const row of listed) expect(row['values.']).toBe(row['site.i'] + 10 * row['site.j'] + 100 * row['site.k']);
  });

  test.each([2, 3])('places the sites of a sparse field in %iD', async (dim) => {
    const simulation = await start(withSettings(presets.get('mpm-drop'), { dim, resolution: 16 }), { library });
    const [particles, { listed, sheets }] = [await particlesOf(simulation), await sheet(simulation, 'mpm/p2g.mass')];
    const { dx } = simulation.wires.get('domain.domain');
    const sum = (items, term) => items.reduce((all, item) => all + term(item), 0);
    expect(sheets[0]).toBe('Active sites');
    // The transfer keeps the first moments of the mass.
    for (const [axis, name] of [...'ijk'.slice(0, dim)].entries()) {
      const moment = sum(particles, ({ mass, position }) => mass * position[axis]);
      expect(sum(listed, (row) => row['values.'] * row[`site.${name}`] * dx) / moment).toBeCloseTo(1, 4);
    }
  });
});

describe('residuals', () => {
  test('of the pressure solve fall from 1 to its tolerance, and reading them changes no result', async () => {
    const [simulation, twin] = [await start(damBreak, { library }), await start(damBreak, { library })];
    await advance(simulation, 2);
    const [{ path, values }, ...others] = await readSeries(simulation);
    expect([path, values[0], others]).toEqual(['liquid/project/solve.history', 1, []]);
    expect(values.at(-1)).toBeLessThan(1e-5);
    expect(values.at(-2)).toBeGreaterThan(1e-5);
    expect(await advance(simulation, 1)).toEqual(await advance(twin, 3));
  });

  test("are found inside Newton's loop", async () => {
    const settings = { dim: 2, resolution: 12, material: 'jelly', integrator: 'implicit' };
    const simulation = await start(withSettings(presets.get('mpm-drop'), settings), { library });
    await advance(simulation, 10);
    const [{ path, values, refusal }] = await readSeries(simulation);
    expect([path.endsWith('/solve.history'), refusal, values[0]]).toEqual([true, undefined, 1]);
    expect(values.at(-1)).toBeLessThan(1);
  });
});

test("nodes' times and memory add up to their groups' and to the whole", async () => {
  const simulation = await start(damBreak, { library });
  const { own, whole, total } = await measureCosts(simulation, await testGpu());
  const sum = (prefix, key) =>
    Object.entries(own).reduce((all, [path, cost]) => all + (path.startsWith(prefix) ? cost[key] : 0), 0);
  for (const key of ['seconds', 'bytes']) {
    expect(own['liquid/project/solve'][key]).toBeGreaterThan(0);
    expect(whole['liquid/project'][key]).toBeCloseTo(sum('liquid/project/', key), 6);
    expect(total[key]).toBeCloseTo(sum('', key), 6);
  }
  expect(Object.keys(own).filter((path) => path.includes(' '))).toEqual([]);
  expect(own.end.bytes).toBeGreaterThan(simulation.stateBytes);
  expect(total.bytes).toBeLessThan(simulation.gpuBytes);
});

test('an export of pictures frees its textures, also once its document is gone', async () => {
  const [simulation, { device }] = [await start(damBreak, { library }), await testGpu()];
  const made = vi.spyOn(device, 'createTexture');
  const freed = vi.spyOn(GPUTexture.prototype, 'destroy');
  onTestFinished(() => void vi.restoreAllMocks());
  const job = await ExportJob.open(simulation, device, { requests: [{ format: 'png' }] });
  await job.frame();
  await job.close(undefined);
  expect(made.mock.calls.length).toBeGreaterThan(0);
  expect(freed.mock.calls.length).toBe(made.mock.calls.length);
});

test('a CSV cell holds text as text', () => {
  const row = ['=1+1', ' @cmd', '-x', 'a,"b"\nc', -1.5, null, 'plain'];
  expect(encodeCsv([row])).toBe(`'=1+1,' @cmd,'-x,"a,""b""\nc",-1.5,,plain\r\n`);
});

test.each([
  ['dam-break', 'dam-break'],
  ['my tank; echo $(id)', 'my-tank-echo-id'],
  ['--help', 'help'],
  ['../水', 'graph'],
])('the headless command for %j needs no quoting', (name, plain) => {
  expect(headlessCommand(name)).toBe(`sluice run ${plain}.json --out ${plain}-frames`);
});

test('the ruler covers what has been reached, with round labels that have room', () => {
  expect([extentOf(48, 0), extentOf(48, 48), extentOf(48, 49), extentOf(0, 3)]).toEqual([48, 48, 96, 4]);
  expect(ticksOf(48, 300)).toEqual([0, 10, 20, 30, 40]);
  expect(ticksOf(2, 900)).toEqual([0, 1, 2]);
});
