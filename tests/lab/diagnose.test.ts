import { expect, test } from 'vitest';
import { scales } from '../../nodes/scales.ts';
import { RunawayError } from '../../src/errors.ts';
import { diagnose, explained } from '../../src/lab/diagnose.ts';
import { read } from '../nodes/harness.ts';
import { edited } from '../scenes/scene.ts';
import { graphOf, math, node, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { advance } from '../support/running.ts';
import { DIVISION, jellyWith, preset, run } from './scenes.ts';

async function failed(graph, frames = 60) {
  const simulation = await run(graph);
  const failure = await advance(simulation, frames).then(
    () => expect.unreachable('The run did not fail.'),
    (error) => error,
  );
  return { simulation, failure };
}

const onGrid = (code, more) => node('wgsl', { over: 'grid', code, ...more });
const field = {
  domain: node('domain', { dim: 2, resolution: 8 }),
  blank: onGrid('value = 1;', { domain: 'domain.domain' }),
};

test('a division by zero in the middle of a fused chain is traced to its node and particle', async () => {
  const graph = jellyWith(DIVISION);
  const kernels = (await (await run(graph)).measure()).timings.map((each) => each.node);
  expect(kernels).toContainEqual(expect.stringMatching(/mpm\/g2p \+ mpm\/planted \+ mpm\//));

  const { simulation } = await failed(graph);
  const good = await simulation.snapshot();
  const finding = await diagnose(simulation, scales);
  expect(finding).toMatchObject({ kind: 'not finite', node: 'mpm/planted', wire: 'mpm/planted.particles', frame: 2 });
  expect(finding).toMatchObject({ quantity: 'velocity', element: { name: 'particle 37', id: 37 } });

  // It stands before the first substep that begins after 0.05 s, where the node's output can be read.
  expect(simulation.time).toBeGreaterThan(0.05);
  expect(simulation.time).toBeLessThan(0.055);
  simulation.isLenient = true;
  const spoilt = (await read(simulation, finding.wire)).filter(({ velocity }) => !velocity.every(Number.isFinite));
  expect(spoilt.map(({ id, position }) => [id, position])).toEqual([[37, finding.element.position]]);

  await simulation.rewind();
  expect(await simulation.snapshot()).toEqual(good);
});

test('on a grid it is traced to the cell', async () => {
  const { simulation } = await failed(
    graphOf({
      ...field,
      sim: node('simulation', { field: 'blank.field' }),
      root: onGrid('value = sqrt(value - 2.0 * f32(all(site == IVec(5, 2))));', { field: 'sim.field' }),
      after: onGrid('value *= 2.0;', { field: 'root.field' }),
      end: simulationEnd({ field: 'after.field' }),
    }),
  );
  expect(await diagnose(simulation, scales)).toMatchObject({
    node: 'root',
    element: { name: 'cell (5, 2)', site: [5, 2], position: [5.5 / 8, 2.5 / 8] },
  });
});

test('in a late pass of nested loops, the node that went wrong first is blamed, and not the one before it', async () => {
  const { simulation } = await failed(
    graphOf({
      ...field,
      sim: node('simulation', { field: 'blank.field' }),
      outer: node('repeat', { field: 'sim.field', maxPasses: 5 }),
      inner: node('repeat', { field: 'outer.field', maxPasses: 4 }),
      before: onGrid('value += 1.0;', { field: 'inner.field' }),
      pole: onGrid('if (all(site == IVec(3, 6))) { value += 1e-20 / (value - 11.0); }', { field: 'before.field' }),
      innerEnd: repeatEnd('inner', { field: 'pole.field' }),
      outerEnd: repeatEnd('outer', { field: 'innerEnd.field' }),
      end: simulationEnd({ field: 'outerEnd.field' }),
    }),
  );
  const finding = await diagnose(simulation, scales);
  expect(finding).toMatchObject({ node: 'pole', element: { site: [3, 6] } });
  expect(finding.message).toContain('pass 3 of "outerEnd"');
});

test('a single value is traced too, past one that is masked out, and the failure is reworded', async () => {
  const { simulation, failure } = await failed(
    graphOf({
      sim: node('simulation', { x: 3, y: 0 }),
      harmless: math('1 / (a - 1)', { a: 'sim.x' }),
      mask: math('min(abs(a), 0)', { a: 'harmless.number' }),
      down: math('a - 1 + b', { a: 'sim.x', b: 'mask.number' }),
      inverse: math('1 / a', { a: 'down.number' }),
      sum: math('a + b', { a: 'sim.y', b: 'inverse.number' }),
      end: simulationEnd({ x: 'down.number', y: 'sum.number' }),
    }),
  );
  const { message } = await explained(simulation, scales, failure);
  expect(message).toMatch(/^Node "inverse", frame 3: .*first to blow up.*\nIt was noticed at node "sum"/s);
  expect([simulation.frame, simulation.substepsIn]).toEqual([2, 0]);
});

test("a liquid's bad velocity is traced through its solver to the node that made it", async () => {
  const graph = edited(preset('dam-break', { dim: 2, resolution: 16 }), (editor) => {
    const step = editor.inside('liquid');
    step.add('wind', onGrid('value += time / f32(any(site != IVec(2, 3)));', { field: 'gravity.velocity' }));
    step.link('wind.field', 'project.velocity');
  });
  const { simulation } = await failed(graph);
  expect(await diagnose(simulation, scales)).toMatchObject({ node: 'liquid/wind', element: { site: [2, 3] } });
});

test('energy that runs away fails the frame while it is finite, and is traced to the node that adds it', async () => {
  const { simulation, failure } = await failed(jellyWith('velocity *= select(1.3, 1.4, id == 21u);'));
  expect(failure).toBeInstanceOf(RunawayError);
  const finding = await diagnose(simulation, scales);
  expect(finding).toMatchObject({ kind: 'runaway', node: 'mpm/planted', quantity: 'velocity' });
  const speeds = new Map(
    (await read(simulation, finding.wire)).map(({ id, velocity }) => [id, Math.hypot(...velocity)]),
  );
  const top = Math.max(...speeds.values());
  expect(speeds.get(finding.element.id) / top).toBeCloseTo(1, 5);
  expect(Math.min(...speeds.values())).toBeLessThan(0.99 * top);
});

test('a low speed limit is traced to the node that adds the energy, and its remedy is kept', async () => {
  const { simulation, failure } = await failed(jellyWith('', { 'sim.speedLimit': 0.9 }));
  const finding = await diagnose(simulation, scales);
  expect(finding).toMatchObject({
    node: 'mpm/explicit/accelerate',
    message: expect.stringMatching(/than 0.9 m.*raise speedLimit/),
  });
  expect(failure.node).not.toBe(finding.node);
});

test('energy that shows in no speed is traced, though only the next substep notices it', async () => {
  const graph = jellyWith('affine *= select(1.0, 1e18, time > 0.05 && id == 37u);');
  const { simulation, failure } = await failed(graph);
  expect((await explained(simulation, scales, failure)).node).toBe('mpm/planted');
});

test("smoke's gain is set against its own energy, and not that of the particles beside it", async () => {
  const { simulation } = await failed(
    graphOf({
      domain: field.domain,
      noise: node('random-potential', { domain: 'domain.domain' }),
      flow: node('curl', { potential: 'noise.potential' }),
      none: node('seed-particles', { domain: 'domain.domain' }),
      sim: node('simulation', { flow: 'flow.velocity', particles: 'none.particles' }),
      wind: onGrid('value *= 30.0;', { field: 'sim.flow' }),
      end: simulationEnd({ flow: 'wind.field', particles: 'sim.particles' }),
    }),
  );
  const [, gain, before] = /(\S+) J on top of (\S+) J/.exec((await diagnose(simulation, scales)).message);
  expect(gain / before / 899).toBeCloseTo(1, 1);
});

test('the speed limit is for what passes it, and not for what starts beyond it', async () => {
  const cloud = (code, speed, limits = {}) =>
    graphOf({
      domain: field.domain,
      box: node('box'),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'box.shape', velocity: [speed, 0, 0] }),
      sim: node('simulation', { particles: 'seed.particles', ...limits }),
      push: node('wgsl', { code, particles: 'sim.particles' }),
      end: simulationEnd({ particles: 'push.particles' }),
    });
  const { failure } = await failed(cloud('velocity *= 2.0;', 1, { speedLimit: 100 }));
  expect(failure.message).toMatch(/^Node "push", frame 7: the energy has run away.* 128 m\/s.*raise speedLimit/);
  const fast = await run(cloud('velocity *= 2.0;', 1e6));
  await advance(fast, 3);
  expect(fast.frame).toBe(3);
});

test('steps that are only too short for the frame are no blow-up', async () => {
  const { simulation, failure } = await failed(jellyWith('', { 'sim.maxSubsteps': 3 }));
  expect(await explained(simulation, scales, failure)).toBe(failure);
});

test('substep by substep, a frame comes out with the same bits, and an edit starts it again', async () => {
  const graph = preset('mpm-drop', { dim: 2, resolution: 16 });
  const [whole, stepped] = [await run(graph), await run(graph)];
  await advance(whole, 2);
  while (stepped.frame < 1) await stepped.substep();
  const start = await stepped.snapshot();
  for (let substep = 0; substep < 3; substep++) await stepped.substep();
  expect([stepped.frame, stepped.substepsIn, stepped.steps]).toEqual([1, 3, start.steps + 3]);
  expect(await stepped.snapshot()).toEqual(start);

  // Neither timing a frame nor recompiling for an observer loses the place.
  await stepped.measure();
  await stepped.observe('extra', (recorder) => recorder.compute('f32', 'time', { time: recorder.clock.time }));
  expect(stepped.substepsIn).toBe(3);
  await stepped.advance();
  expect(await stepped.snapshot()).toEqual(await whole.snapshot());

  await stepped.substep();
  await stepped.update(graph);
  expect([stepped.substepsIn, stepped.time]).toEqual([0, whole.time]);
});
