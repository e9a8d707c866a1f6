// Liquid Step shows all its nodes on one level. The others nest theirs in shared groups, which must not drift from it.
import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { compile } from '../support/graphs.ts';
import { edited, withSettings } from './scene.ts';

const named = (name) => library.groups.get(name).get(1);
const group = (name) => ({ type: 'group', version: 1, group: name });
const steps = (nodes) => Object.values(nodes).map(({ type, params, bypass }) => ({ type, params, bypass }));

test('Liquid Predict and Grid To Liquid are Liquid Step without its projection', () => {
  const { project: _, ...others } = named('liquid-step').nodes;
  expect(['liquid-predict', 'grid-to-liquid'].flatMap((name) => steps(named(name).nodes))).toEqual(steps(others));
  const twoPhase = steps(named('two-phase-predict').nodes).map(({ type, params }) => ({ type, params }));
  expect(twoPhase).toEqual(
    expect.arrayContaining(steps(named('liquid-predict').nodes).map(({ type, params }) => ({ type, params }))),
  );
});

test.each([
  ['affine-liquid-step', 'liquid-step'],
  ['bubble-liquid-step', 'liquid-step'],
  ['separating-liquid-step', 'liquid-step'],
  ['two-phase-step', 'liquid-step'],
  ['affine-two-phase-step', 'two-phase-step'],
])('%s has the sockets and parameters of %s', (name, plain) => {
  for (const part of ['inputs', 'params', 'outputs'])
    expect(Object.keys(named(name)[part])).toEqual(expect.arrayContaining(Object.keys(named(plain)[part])));
});

test('the steps are wired alike around their solves', () => {
  const { predict, move } = named('affine-liquid-step').nodes;
  const moveWith = (inputs) => ({ ...move, inputs: { ...move.inputs, ...inputs } });
  expect(named('separating-liquid-step').nodes).toMatchObject({ predict, move });
  expect(named('bubble-liquid-step').nodes).toMatchObject({
    predict,
    move: moveWith({ particles: 'project.particles' }),
  });
  expect(named('viscous-step').nodes.move).toEqual(moveWith({ velocity: 'solve.velocity' }));
  const [twoPhase, affine] = ['two-phase-step', 'affine-two-phase-step'].map((name) => named(name).nodes);
  expect(twoPhase.move).toEqual(moveWith({ liquid: 'predict.filled' }));
  expect(affine).toMatchObject({ ...twoPhase, project: { inputs: twoPhase.project.inputs } });
});

test('a nested step records the work of Liquid Step with the same projection', async () => {
  const damBreak = withSettings(presets.get('dam-break'), { dim: 2, resolution: 16, transfer: 'flip' });
  const workOf = async (change) => {
    const { trace } = await compile(edited(damBreak, change), { library });
    const kernels = trace.recorder.ops.filter(({ kind }) => kind === 'kernel');
    return kernels.map(({ code, entry }) => JSON.stringify([code.module, entry, Object.keys(code.args)])).sort();
  };
  const flat = await workOf((editor) => editor.inside('liquid').replace('project', group('affine-projection')));
  expect(flat.length).toBeGreaterThan(100);
  expect(await workOf((editor) => editor.replace('liquid', group('affine-liquid-step')))).toEqual(flat);
});
