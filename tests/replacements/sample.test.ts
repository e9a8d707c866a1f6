import { expect, test } from 'vitest';
import { testGpu } from '../support/gpu.ts';
import { randomInts } from '../support/running.ts';
import { sitesOf, trialNamed, trialsAt } from './sites.ts';
import { compileTrial, runTrial } from './verdicts.ts';

test.each(['dam-break', 'mpm-drop', 'smoke-plume'])(
  'sampled replacements in %s compile or are refused',
  async (preset) => {
    const trials = (await sitesOf(preset)).flatMap(trialsAt);
    expect(trials.length).toBeGreaterThan(100);
    for (const index of randomInts(8, trials.length)) {
      const verdict = await compileTrial(trials[index]);
      expect(['compiles', 'refused'], `${trials[index].name}: ${verdict.message}`).toContain(verdict.outcome);
    }
  },
);

test.each([
  ['affine-splash:liquid > Sample Walls (node)', /must keep its shape\. Wire it from/],
  ['affine-splash:liquid/project > Advect Field (node)', /mismatched units.* Wire it from another node/],
  ['affine-splash:liquid/project/cycle/coarser > Restrict (node)', /Wire the system that Coarsen made/],
  ['buckling-jet:liquid/solve/split > Bounded Solve (node)', /"case1" is not wired\. Wire it, or change the index/],
])('%s is refused with a remedy', async (name, message) => {
  const verdict = await compileTrial(await trialNamed(name));
  expect(verdict).toEqual({ outcome: 'refused', message: expect.stringMatching(message) });
});

test('a formula does not pass to a parameter that only shares its name', async () => {
  const { edit } = await trialNamed('cream-on-cloth:step > Augmented MPM Step (group)');
  expect(edit().nodes.step.params?.stiffness).toBeUndefined();
});

test('neither a velocity nor a force is offered in the place of a displacement', async () => {
  expect(await trialNamed('floating-shapes:step/predict/solve > Initial Guess (node)')).toBeDefined();
  expect(await trialNamed('floating-shapes:step/predict/solve > Energy Gradient (node)')).toBeUndefined();
  expect(await trialNamed('floating-shapes:step/predict/solve > Solid Velocity (node)')).toBeUndefined();
});

test.each(['dam-break:liquid/project > Separating Viscosity (group)'])('%s carries on', async (name) => {
  expect(await runTrial((await testGpu()).device, await trialNamed(name))).toEqual({ outcome: 'runs' });
});
