import { expect, test } from 'vitest';
import { cutCell } from '../methods/cut-cell-coupling/schemes.ts';
import { readBodies, readMesh } from '../methods/fem-and-rigid-solids/solids.ts';
import { largest, mean } from '../methods/harness/check.ts';
import { readCells, readFaces } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { testGpu } from '../support/gpu.ts';

const { device } = await testGpu();

/** The disc in its sealed tank, in which the liquid is asked to swell by a share each second. */
const swelling = (solid, work) =>
  withScenes(
    device,
    'disc-in-tank',
    {
      set: { solid, resolution: 32, youngs: 1e5 },
      edit(editor) {
        cutCell({ contact: false })(editor);
        editor.add('source', {
          type: 'constant-field',
          params: { value: 0.1, unit: '1/s' },
          inputs: { domain: 'domain.domain' },
        });
        editor.connect('source.field', 'couple.divergence');
      },
    },
    async (start) => work(await start({ watch: ['couple.pressure'] })),
  );

const meanPressure = async (simulation) =>
  mean((await readCells(simulation, 'couple.pressure')).cells.map(({ value }) => value).filter(Boolean));

test('a sealed tank cannot swell around a rigid body, whose rise it leaves alone', () =>
  swelling('rigid', async (simulation) => {
    expect(Math.abs(await meanPressure(simulation))).toBeLessThan(1);
    await simulation.advance();
    const { momentum, mass } = await readBodies(simulation);
    expect(momentum[0][1] / mass[0][0] / 0.0654).toBeCloseTo(1, 1);
    expect(simulation.warnings).toEqual([]);
  }));

test('a compressible body gives a sealed tank the room to swell', () =>
  swelling('elastic', async (simulation) => {
    const { cells } = await readCells(simulation, 'couple.pressure');
    const gained = 0.1 * 0.01 * (cells.filter(({ value }) => value).length / 32 ** 2);
    const volume = async () => (await simulation.read('totals.volume').then((r) => r.single(r.value.value)))[0];
    const before = await volume();
    await simulation.advance();
    expect((before - (await volume())) / gained).toBeCloseTo(1, 1);
    expect(simulation.warnings).toEqual([]);
  }));

test('a strip that its pins drive broadside takes the liquid beside it along', () =>
  withScenes(
    device,
    'sliding-strip',
    {
      set: { resolution: 32, turn: [0, 0, 0], along: [0, 0, 0] },
      edit(editor) {
        editor.add('all', { type: 'box', params: { size: [9, 9, 9] } });
        editor.add('pin', {
          type: 'pin',
          params: { velocity: [0, 0.5, 0] },
          inputs: { elastic: 'turned.elastic', region: 'all.shape' },
        });
        editor.connect('pin.elastic', 'sim.elastic');
      },
    },
    async (start) => {
      const simulation = await start();
      await simulation.advance();
      const [, upward] = (await readFaces(simulation, 'end.velocity')).faces;
      const beside = upward.filter(({ site: [i, j] }) => i === 16 && (j === 14 || j === 18));
      for (const { value } of beside) expect(value).toBeCloseTo(0.5, 1);
      expect(beside).toHaveLength(2);
      expect(largest((await readMesh(simulation)).velocity.map(([, y]) => y - 0.5))).toBeLessThan(1e-6);
    },
  ));
