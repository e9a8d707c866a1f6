import { describe, expect, test } from 'vitest';
import tubeJson from '../../graphs/checks/compressible-flow/shock-tube.json';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { readGas } from '../methods/compressible-flow/gas.ts';
import { contactOf, exactAt, pressureWhere, SOD, speedGained } from '../methods/compressible-flow/riemann.ts';
import { largest, mean } from '../methods/harness/check.ts';
import { readCells, readParticles } from '../methods/harness/read.ts';
import { compile, node, refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';

const tube = graphFromJson(tubeJson, 'tube');
const edited = (graph, set = {}, edit = (_editor) => {}) =>
  editGraph(graph, library, (editor) => {
    for (const [name, value] of Object.entries(set)) editor.set(name, value);
    edit(editor);
  }).graph;
const open = (graph, options = {}) => start(graph, { library, ...options });
const scaled = (input, code) => (editor) => {
  editor.add('scale', node('wgsl', { over: 'grid', code, domain: 'domain.domain' }));
  editor.link('scale.field', input);
};

test("the tests' Riemann solver gives Toro's figures for Sod's tube", () => {
  const { pressure, speed } = contactOf(...SOD);
  const densities = [0.5, 1.752, 1.753, -1.1833].map((ray) => exactAt(...SOD, ray).density);
  for (const [index, value] of [0.30313, 0.92745, 0.42632, 0.26557, 0.125, 1].entries())
    expect([pressure, speed, ...densities][index]).toBeCloseTo(value, 4);
});

describe('the sides', () => {
  const channel = (set, edit = undefined) =>
    edited(presets.get('mach-3-step'), { resolution: 48, 'block.centre': [9, 9, 9], fps: 2, ...set }, edit);

  test('an inlet drives a shock at its true speed, and the outlet lets it go', async () => {
    const behind = { 'step.inletDensity': 5.4, 'step.inletVelocity': [20 / 9, 0, 0], 'step.inletPressure': 31 / 3 };
    const simulation = await open(channel({ 'wind.velocity': [0, 0, 0], ...behind }));
    await advance(simulation, 1);
    expect(3 * mean((await readGas(simulation)).map(({ density }) => Number(density > 3.4)))).toBeCloseTo(1.5, 0.8);
    await advance(simulation, 15);
    expect(largest((await readGas(simulation)).map(({ pressure }) => pressure / (31 / 3) - 1))).toBeLessThan(0.01);
  });

  test('a collider that moves is a piston', async () => {
    const piston = { 'block.centre': { expr: '[time - 1.5, 0, 0]' }, 'block.size': [4, 4, 4] };
    const simulation = await open(channel({ ...piston, mach: 1e-6, fps: 1 }));
    await advance(simulation, 1);
    const air = { density: 1.4, speed: 0, pressure: 1 };
    const exact = pressureWhere((pressure) => speedGained(air, pressure) - 1);
    const shocked = (await readGas(simulation)).filter(({ position: [x] }) => x < 2);
    expect(mean(shocked.map(({ pressure }) => pressure)) / exact).toBeCloseTo(1, 1);
  });

  test('rows that alternate across a wind die out', async () => {
    const striped = scaled('wind.pressureScale', 'value = 1.0 + 0.1 * f32(2 * (site.y % 2) - 1);');
    const simulation = await open(channel({ fps: 10 }, striped));
    await advance(simulation, 1);
    const inside = (await readGas(simulation)).filter(({ position: [x, y] }) => x > 1.5 && Math.abs(y - 0.5) < 0.2);
    expect(largest(inside.map(({ pressure }) => pressure - 1))).toBeLessThan(0.02);
  });
});

describe('a loss of positive density or pressure', () => {
  const TORN = { resolution: 32, fps: 50, speed: 20, 'step.courant': 8 };
  const REPORT =
    /"step\/\w+\/positive", frame 1: the gas lost its positive (density|pressure) in cell \(\d+, 0\) at \(0\.\d+, 0\.01563\) m.*Lower "courant"/;

  test('is reported with node, frame and cell, floored and counted', async () => {
    const simulation = await open(edited(tube, { ...TORN, 'step.courant': 2 }));
    const { floored, leastPressure } = await advance(simulation, 1);
    expect(simulation.warnings[0]).toMatch(REPORT);
    expect([floored > 0, leastPressure > 0]).toEqual([true, true]);
  });

  test('may stop the run, which keeps its last good frame', async () => {
    const simulation = await open(edited(tube, { ...TORN, 'step.onLoss': 'stop' }));
    const before = await readGas(simulation);
    await expect(simulation.advance()).rejects.toThrow(REPORT);
    expect(await readGas(simulation)).toEqual(before);
  });

  test('does not happen near a vacuum at the usual Courant number', async () => {
    const simulation = await open(edited(tube, { resolution: 100, speed: 3, fps: 10 }));
    expect((await advance(simulation, 1)).floored).toBe(0);
  });
});

describe('bad input', () => {
  test.each([
    ['low.density', -1, /density.*above 0/],
    ['low.pressure', 0, /pressure.*above 0/],
    ['low.gamma', 1, /gamma.*above 1/],
  ])('%s = %d is refused', async (name, value, message) => {
    expect(await refusal(() => compile(edited(tube, { [name]: value }), { library }))).toMatch(message);
  });

  test.each([
    [(editor) => editor.disconnect('high.gas'), /"high".*no gas outside its shape/],
    [(editor) => ['left', 'right'].map((side) => editor.set(`domain.${side}`, 'periodic')), /cannot wrap round/],
  ])('a graph that makes no sense is refused: %#', async (edit, message) => {
    expect(await refusal(() => compile(edited(tube, {}, edit), { library }))).toMatch(message);
  });

  test("a solid whose nodes are not the cells' centres is refused", async () => {
    const graph = edited(presets.get('exploding-shell'), {}, (editor) => {
      for (const id of ['weights', 'sort']) editor.inside('step').link('in.domain', `${id}.domain`);
    });
    expect(await refusal(() => compile(graph, { library }))).toMatch(/Centre Domain/);
  });

  test.each([
    [
      scaled('low.pressureScale', 'value = select(1.0, -1.0, all(site == IVec(20, 2)));'),
      /"low".*pressure is not positive in cell \(20, 2\)/,
    ],
    [
      (editor) => {
        editor.add('one', node('math', { formula: '1 + time' }));
        editor.link('one.number', 'low.gamma');
      },
      /"low".*"gamma" is 1, and must be above 1/,
    ],
  ])('a wired value is checked when the run starts: %#', async (edit, message) => {
    await expect(open(edited(tube, { resolution: 32 }, edit)).then((run) => run.advance())).rejects.toThrow(message);
  });
});

describe('a phase that is absent', () => {
  const shell = (set, edit = undefined) => edited(presets.get('exploding-shell'), { resolution: 32, ...set }, edit);
  const BALL = { pressure: 1, density: 1.4, radius: 0.001, thickness: 0.12, fps: 10 };

  test('with no solid, the gas moves as it does alone', async () => {
    const set = { radius: 0.2, pressure: 10, fps: 50 };
    const coupled = await open(shell({ ...set, 'outside.radius': 0.1 }));
    const alone = await open(
      shell(set, (editor) => {
        editor.replace('step', { type: 'group', version: 1, group: 'gas-step' });
        editor.link('sim.particles', 'end.particles');
      }),
    );
    const [found, expected] = [await advance(coupled, 2), await advance(alone, 2)];
    expect([await readParticles(coupled), coupled.warnings.filter((text) => !text.includes('"seed"'))]).toEqual([
      [],
      [],
    ]);
    expect(found.pressureIterations).toBe(expected.pressureIterations);
    const cells = await readGas(alone);
    expect(largest(cells.map(({ velocity }) => velocity[0]))).toBeGreaterThan(0.3);
    expect(largest((await readGas(coupled)).map(({ pressure }, i) => pressure - cells[i].pressure))).toBeLessThan(1e-4);
  });

  test('a solid that drifts out with the wind leaves it undisturbed', async () => {
    const wind = [1.5, 0.5, 0];
    const simulation = await open(
      shell({ ...BALL, 'air.velocity': wind, 'charge.velocity': wind, 'seed.velocity': wind }),
    );
    expect((await readParticles(simulation)).length).toBeGreaterThan(100);
    await advance(simulation, 6);
    const cells = await readGas(simulation);
    expect([await readParticles(simulation), cells.length, simulation.warnings]).toEqual([[], 32 * 32, []]);
    expect(largest(cells.map(({ pressure }) => pressure - 1))).toBeLessThan(0.01);
  });

  test('a solid that is emitted later pushes the gas from then on', async () => {
    const simulation = await open(
      shell(BALL, (editor) => {
        editor.disconnect('seed.shape');
        const inputs = {
          particles: 'step.particles',
          domain: 'domain.domain',
          shape: 'outside.shape',
          material: 'plastic.material',
        };
        editor.add('emit', node('emit', { ...inputs, velocity: [0.5, 0, 0], start: 0.15 }));
        editor.link('emit.particles', 'end.particles');
      }),
    );
    const ahead = async () => largest((await readGas(simulation)).map(({ pressure }) => Math.max(pressure - 1, 0)));
    await advance(simulation, 1);
    expect(await ahead()).toBeLessThan(1e-6);
    await advance(simulation, 3);
    expect(await ahead()).toBeGreaterThan(0.1);
    expect(simulation.warnings).toEqual([]);
  });

  test('a solid that fills the domain has no gas to feel', async () => {
    const simulation = await open(
      shell({ ...BALL, pressure: 300, thickness: 2, fps: 50, 'seed.velocity': [0.1, 0, 0] }),
    );
    const { gasMass } = await advance(simulation, 2);
    expect([gasMass, simulation.warnings]).toEqual([0, []]);
    expect(largest((await readParticles(simulation)).map(({ velocity }) => velocity[0] - 0.1))).toBeLessThan(1e-4);
  });
});

test('Schlieren is exp(-k) where the density is steepest, and 1 where it is uniform', async () => {
  const graph = edited(tube, { resolution: 32 }, (editor) =>
    editor.add('image', node('schlieren', { field: 'fields.density', contrast: 3 })),
  );
  const { cells } = await readCells(await open(graph, { watch: ['image.field'] }), 'image.field');
  for (const { site, value } of cells)
    expect(value).toBeCloseTo(site[0] === 15 || site[0] === 16 ? Math.exp(-3) : 1, 4);
});
