import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { readJson } from '../../src/graph/file.ts';
import { withAllFilesEmbedded } from '../../src/lab/experiment/files.ts';
import { experimentFromJson, serializeExperiment } from '../../src/lab/experiment/format.ts';
import { changesBetween, withChanges } from '../../src/lab/experiment/patch.ts';
import { experimentOf } from '../../src/lab/experiment/record.ts';
import { describeEdit } from '../../src/lab/experiment/wording.ts';
import { withSettings } from '../scenes/scene.ts';
import { graphOf, math, node, refusal } from '../support/graphs.ts';
import sample from './samples/experiment-version-1.json';

const reopened = (experiment) => experimentFromJson(readJson(serializeExperiment(experiment), 'x'), 'x');
const runText = ({ params, nodes, groups, files }) => [params, nodes, groups, files];

test('version 1 opens whole, and is written as it was', () => {
  const experiment = experimentFromJson(sample, 'sample');
  expect(experiment.graphs.map(({ nodes }) => nodes.add.params.b)).toEqual([1, 10, 10, 10]);
  expect(JSON.parse(serializeExperiment(experiment))).toEqual(sample);
  expect(experiment.edits.slice(0, 2).map(describeEdit)).toEqual(['add.b = 10', 'a stir']);
});

test('changes lead from any graph to any other, with its nodes in order, and are small for a small edit', () => {
  const graphs = [...presets.values()];
  for (const [index, after] of graphs.entries()) {
    const before = graphs.at(index - 1);
    const patched = withChanges(before, changesBetween(before, after));
    expect(runText(patched)).toEqual(runText(after));
    expect(Object.keys(patched.nodes)).toEqual(Object.keys(after.nodes));
  }
  const dam = presets.get('dam-break');
  expect(changesBetween(dam, { ...withSettings(dam, { seed: 7 }), layout: {} })).toEqual([
    { set: ['params', 'seed', 'default'], to: 7 },
  ]);
});

const changing = (...changes) => ({ edits: [{ frame: 1, changes }] });
test.each([
  [changing({ set: ['nodes', '__proto__', 'polluted'], to: 1 }), /edit 1, at frame 1: .*"__proto__" cannot be a name/],
  [changing({ set: ['nodes', 'constructor', 'prototype', 'polluted'], to: 1 }), /does not have by then/],
  [changing({ set: ['nodes', 'add', 'type', 'length'], to: 1 }), /does not have by then/],
  [changing({ remove: ['nodes', 'toString'] }), /does not have by then/],
  [changing({ set: ['format'], to: 1 }), /a path starts with params/],
  [changing({ set: ['nodes', 'add', 'inputs', 'a'], to: 3 }), /edit 1, at frame 1, at nodes.add.inputs.a: a link/],
  [changing({ remove: ['nodes'] }), /edit 1, at frame 1, at nodes/],
  [changing({ set: ['nodes', 'add'] }), /at edits.0.changes.0: a change is/],
  [{ edits: [{ frame: 1 }] }, /either "changes" or "stir"/],
  [{ edits: sample.edits.toReversed() }, /List edits by frame/],
  [{ edits: [{ frame: 1, stir: [{ ...sample.edits[1].stir[0], radius: 0 }] }] }, /at edits.0.stir.0.radius/],
  [{ frames: -1 }, /at frames/],
  [{ version: 2 }, /Update Sluice/],
  [{ graph: {} }, /The graph in f.json is not a Sluice graph/],
  [{ graph: { ...sample.graph, help: 'x'.repeat(2 ** 24) }, edits: Array(20).fill(sample.edits[0]) }, /too many edits/],
])('a damaged file is refused, with the place: %#', async (damage, message) => {
  expect(await refusal(() => experimentFromJson({ ...sample, ...damage }, 'f.json'))).toMatch(message);
  expect({}.polluted).toBeUndefined();
});

test('it holds the meshes of later edits, and none that no graph names', async () => {
  const importing = (file, files = undefined) =>
    graphOf({ mesh: { type: 'import-mesh', params: { file } }, sum: math('1'), ball: node('sphere') }, { files });
  const marks = (...graphs) => graphs.map((graph, frame) => ({ frame, steps: frame, graph, edition: '' }));
  const end = { frame: 3, steps: 3, adapter: 'any' };
  const files = { 'a.obj': 'A', 'old.obj': 'O' };
  const trail = marks(importing('a.obj', files), importing('b.obj', { ...files, 'b.obj': 'B' }));
  const { graphs } = reopened(await experimentOf(trail, end));
  expect(graphs.map((graph) => graph.files)).toEqual([{ 'a.obj': 'A' }, { 'a.obj': 'A', 'b.obj': 'B' }]);

  const beside = await experimentOf(marks(importing('a.obj'), importing('b.obj')), end);
  const whole = reopened(await withAllFilesEmbedded(beside, library, async () => new Uint8Array(3)));
  expect(Object.keys(whole.graphs[1].files)).toEqual(['a.obj', 'b.obj']);
});
