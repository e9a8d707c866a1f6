import { expect, test } from 'vitest';
import drop from '../../graphs/checks/tense-drop.json';
import { library } from '../../nodes/index.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { edited, particlesOf, withSettings } from '../scenes/scene.ts';
import { node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { read, sum } from './harness.ts';

const explicit = (settings = {}) =>
  withSettings(graphFromJson(drop, 'tense-drop'), { integrator: 'explicit', dt: 4e-4, steps: 4, ...settings });

async function after(graph, frames = 2) {
  const simulation = await start(graph, { library });
  await advance(simulation, frames);
  return particlesOf(simulation);
}

const samplesOf = async (graph) => read(await start(graph, { library, watch: ['step.samples'] }), 'step.samples');

test('the same seed gives the same bits, and the particles keep nothing of the split', async () => {
  const particles = await after(explicit());
  expect(await after(explicit())).toEqual(particles);
  expect(await after(explicit({ 'step.seed': 1 }))).not.toEqual(particles);
  for (const name of ['parent', 'share', 'area', 'tension', 'deformation'])
    expect(particles[0]).not.toHaveProperty(name);
});

test('the samples close the surface, and those on a solid lie flat with the tension of its angle', async () => {
  const samples = await samplesOf(explicit({ floor: 0.5, angle: 60 }));
  for (const axis of [0, 1]) expect(sum(samples.map(({ area }) => area[axis]))).toBeCloseTo(0, 5);
  const wet = samples.filter(({ wet }) => wet);
  // The diameter, and about half a cell at each end.
  expect(-sum(wet.map(({ area }) => area[1]))).toBeCloseTo(0.53, 1);
  for (const { tension } of wet) expect(tension).toBeCloseTo(-0.5, 3);
  expect(samples.filter(({ tension }) => tension === 1).length).toBe(samples.length - wet.length);
});

test('a heater warms what touches it', async () => {
  const graph = edited(explicit({ heat: true, floor: 0.5, 'step.airTransfer': 0 }), (editor) => {
    editor.add('plate', node('heater', { shape: 'ground.shape', temperature: 2 }));
    editor.link('plate.heaters', 'step.heaters');
  });
  const particles = await after(graph);
  const between = (low, high) =>
    particles.filter(({ position: [, y] }) => y > low && y < high).map((p) => p.temperature);
  expect(Math.min(...between(0, 0.515))).toBeGreaterThan(1.5);
  expect(Math.max(...between(0.7, 1))).toBeCloseTo(1, 2);
});

test.each([
  [{ 'step.tension': -1 }, /tension/],
  [{ 'step.contactAngle': 200 }, /contactAngle/],
  [{ 'step.samples': 0 }, /samples/],
  [{ 'tense.attribute': 'soap' }, /varies with "soap"/],
  [{ 'step/weights.spline': 'linear' }, /quadratic or cubic/],
  [{ 'domain.left': 'periodic', 'domain.right': 'periodic' }, /periodic/],
])('%j is refused', async (settings, message) => {
  await expect(async () => start(explicit(settings), { library })).rejects.toThrow(message);
});
