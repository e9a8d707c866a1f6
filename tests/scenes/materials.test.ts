import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { dispatchesOf } from '../../src/eval/compile/phase.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { largest } from '../methods/harness/check.ts';
import { read } from '../nodes/harness.ts';
import { compile } from '../support/graphs.ts';
import { MATERIALS, makeOf } from '../support/materials.ts';
import { advance, start } from '../support/running.ts';
import { withSettings } from './scene.ts';

const COMMON = ['affine', 'id', 'mass', 'position', 'shade', 'velocity', 'volume'];

const madeOf = (graph, group) => editGraph(graph, library, (editor) => makeOf(editor, 'jelly', group)).graph;

async function kernelsOf(group) {
  const limits = { maxStorageBuffersPerShaderStage: 16, maxStorageBufferBindingSize: 2 ** 27 };
  const { advance } = await compile(madeOf(presets.get('mpm-drop'), group), { library, limits });
  // Sort and the end of a batch copy and test each attribute, but not in every step.
  return dispatchesOf(advance.commands).filter(({ label }) => !['copy', 'expression'].includes(label));
}

test.each(Object.keys(MATERIALS).slice(1))('%s fuses into the same dispatches as snow', async (group) => {
  const [kernels, snow] = [await kernelsOf(group), await kernelsOf('snow')];
  expect(kernels.length).toBe(snow.length);
  expect(kernels.find(({ label }) => label.includes('sum_tile')).node).toMatch(/stress/);
  expect(kernels.find(({ label }) => label.includes('gather_nodes')).node).toMatch(/g2p.*deform.*advect/);
});

test('Replace node turns running jelly into each material in turn, whose attributes alone it then has, at rest', async () => {
  const jelly = withSettings(presets.get('mpm-drop'), { dim: 2, resolution: 16, centre: [0.5, 0.25, 0.5] });
  const simulation = await start(jelly, { library });
  await advance(simulation, 3);
  for (const [group, { attributes }] of Object.entries(MATERIALS).slice(1)) {
    const before = await read(simulation, 'end.particles');
    await simulation.update(madeOf(jelly, group));
    const after = await read(simulation, 'end.particles');
    const column = (particles, name) => particles.flatMap((particle) => particle[name] ?? 0);
    expect(Object.keys(after[0]).sort()).toEqual([...COMMON, ...attributes].sort());
    for (const name of Object.keys(after[0])) {
      if (name in before[0]) expect(column(after, name)).toEqual(column(before, name));
      else expect(largest(column(after, name))).toBe(0);
    }
    await advance(simulation, 1);
    const later = await read(simulation, 'end.particles');
    for (const name of attributes) expect(largest(column(later, name))).toBeGreaterThan(0);
  }
  expect(simulation.warnings).toEqual([]);
});
