import { describe, expect, test } from 'vitest';
import { rows } from '../../src/data/data.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphOf, node, probe, refusal } from '../support/graphs.ts';
import { pouring as unprobed } from '../support/pouring.ts';
import { advance, evaluate, numbersOf, randomInts, start, watchedDevice } from '../support/running.ts';
import { toys } from '../support/toy-nodes.ts';

describe('growing capacities', () => {
  const pouring = graphOf({
    ...unprobed.nodes,
    measure: node('measure-particles', { particles: 'end.particles', formula: 'position.y' }),
    sum: probe('measure.value'),
  });
  const set = (simulation, target, value) =>
    simulation.update(editGraph(simulation.graph, toys, (editor) => editor.set(target, value)).graph);

  test('change no bit, and ask for no reset', async () => {
    const runs = [];
    for (const capacityScale of [10, 1, 0.001]) {
      const simulation = await start(pouring, { capacityScale });
      const probes = await advance(simulation, 5);
      const reading = await simulation.read('end.particles');
      const [count] = reading.single(reading.value.count);
      const { position, id } = reading.value.attributes;
      runs.push({
        probes,
        count,
        position: await reading.download(position, count),
        id: await reading.download(id, count),
      });
      expect(await set(simulation, 'move.u', [0.3, 0, 0])).toEqual({ recompiled: false, needsReset: false });
    }
    expect(runs[0].count).toBe(6 * 256);
    expect(runs.slice(1)).toEqual([runs[0], runs[0]]);
  });

  test('stop at what the adapter holds, and leave a simulation that can be read, edited and reset', async () => {
    const { device } = await watchedDevice({ maxStorageBufferBindingSize: 4 * 2200 });
    const simulation = await start(pouring, { device });
    await expect(advance(simulation, 20)).rejects.toThrow(/the state has outgrown the adapter/);
    expect((await numbersOf(await simulation.read('end.particles'))).count).toEqual([256 * (simulation.frame + 1)]);
    expect((await set(simulation, 'emit.stop', 0)).recompiled).toBe(false);
    await simulation.advance();
    await simulation.reset();
    expect((await numbersOf(await simulation.read('end.particles'))).count).toEqual([256]);
  });
});

describe('within the limits of a binding', () => {
  const storageCounts = (created) =>
    created.filter(({ name }) => name === 'createBindGroup').map(({ descriptor }) => descriptor.entries.length - 1);

  // Of the longest, a binding holds only four.
  test.each([1, 65, 1025])('a kernel reads 14 arrays of %i rows through 8 buffers', async (size) => {
    const limits = { maxStorageBuffersPerShaderStage: 8, maxStorageBufferBindingSize: 36_000 };
    const { device, created } = await watchedDevice(limits);
    const inputs = Array.from({ length: 14 }, (_, seed) => randomInts(2 * size, 100, seed + 1));
    const { sum } = await evaluate(
      (recorder) => {
        const args = Object.fromEntries(
          inputs.map((values, at) => [`a${at}`, recorder.upload('vec2f', rows(size), values)]),
        );
        return { sum: recorder.compute('vec2f', inputs.map((_, at) => `${at + 1}.0 * a${at}`).join(' + '), args) };
      },
      { device },
    );
    expect(sum).toEqual(
      inputs[0].map((_, row) => inputs.reduce((total, values, at) => total + (at + 1) * values[row], 0)),
    );
    expect(Math.max(...storageCounts(created))).toBe(8);
  });

  test('a kernel updates 6 arrays through 8 buffers', async () => {
    const { device, created } = await watchedDevice({ maxStorageBuffersPerShaderStage: 8 });
    const names = [...'abcdef'];
    const source = `fn main(row: u32) { if row == 1u { ${names.map((name) => `args::set_${name}(args::${name}() + 100u);`).join(' ')} } }`;
    const result = await evaluate(
      (recorder) => {
        const write = Object.fromEntries(
          names.map((name, at) => [name, recorder.upload('u32', rows(2), [at, 2 * at])]),
        );
        return recorder.kernel({ module: { source }, over: rows(2), write });
      },
      { device },
    );
    expect(Object.values(result)).toEqual(names.map((_, at) => [at, 2 * at + 100]));
    expect(Math.max(...storageCounts(created))).toBe(8);
  });

  test('matrices are split over several buffers, and reached by any plane', async () => {
    const [size, allowed] = [100, 4 * 112 * 4];
    const { device, created } = await watchedDevice({ maxStorageBufferBindingSize: allowed });
    const values = randomInts(9 * size, 100);
    const source = `fn main(row: u32) {
      for (var plane = 0; plane < 9; plane++) { args::store_out_at(row, plane, args::m_at(row, 8 - plane) + args::out_at(row, plane)); }
    }`;
    const { transposed, mirrored } = await evaluate(
      (recorder) => {
        const m = recorder.upload('mat3x3f', rows(size), values);
        return {
          transposed: recorder.compute('mat3x3f', 'transpose(m)', { m }),
          mirrored: recorder.kernel({ module: { source }, over: m.set, args: { m }, scatter: { out: m } }).out,
        };
      },
      { device },
    );
    const planes = (value) =>
      values.map((_, at) => value(Math.floor(at / size), (plane) => values[plane * size + (at % size)]));
    expect(transposed).toEqual(planes((plane, read) => read(3 * (plane % 3) + Math.floor(plane / 3))));
    expect(mirrored).toEqual(planes((plane, read) => read(8 - plane) + read(plane)));
    const storage = created.filter(
      ({ name, descriptor }) => name === 'createBuffer' && descriptor.usage & GPUBufferUsage.STORAGE,
    );
    expect(Math.max(...storage.map(({ descriptor }) => descriptor.size))).toBe(allowed);
  });

  test('an array that fits no binding is refused with both sizes', async () => {
    const { device } = await watchedDevice({ maxStorageBufferBindingSize: 2 ** 20 });
    const tooLong = () => evaluate((recorder) => ({ x: recorder.zeros('f32', rows(2 ** 19)) }), { device });
    expect(await refusal(tooLong)).toMatch(/needs 2 MiB in one buffer, and the adapter allows 1 MiB/);
  });
});
