import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { toLiteGraph } from '../../editor/litegraph/export.ts';
import { fromLiteGraph } from '../../editor/litegraph/import.ts';
import { registerNodes } from '../../editor/litegraph/register.ts';
import { library } from '../../nodes/index.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { compile, graphOf, group, math, node, refusal } from '../support/graphs.ts';

const { LiteGraph, LGraph, LGraphGroup } = createRequire(import.meta.url)('litegraph.js/build/litegraph.core.js');
registerNodes(LiteGraph);

const shipped = import.meta.glob('../../graphs/{presets,checks}/*.json', { import: 'default', eager: true });
const MARKUP = '<img src=x onerror=alert(1)>';
const fitted = () => new Promise((resolve) => setTimeout(resolve));
const read = (host) => fromLiteGraph(JSON.parse(JSON.stringify(host.serialize())), library);
const nodeOf = (host, id) => host._nodes.find(({ sluice }) => sluice.id === id);
const widgetOf = (owner, name) => owner.widgets.find((widget) => widget.name === name);

async function loaded(graph) {
  const host = new LGraph();
  expect(host.configure(toLiteGraph(graph, library)), 'some type is not registered').toBe(false);
  await fitted();
  return host;
}

test.each(Object.keys(shipped))('%s comes back whole, also through LiteGraph itself', async (path) => {
  const graph = graphFromJson(shipped[path], path);
  expect(fromLiteGraph(toLiteGraph(graph, library), library)).toEqual(graph);
  expect(read(await loaded(graph))).toEqual(graph);
});

test('unknown nodes, loose links, layout and files come back, and no markup reaches what LiteGraph prints', async () => {
  const graph = graphOf(
    {
      odd: node(MARKUP, { size: [1, 2], a: 'gone.value' }, { version: 3, label: 'Odd', bypass: true }),
      sum: math('a', { a: 'odd.out' }),
      own: node('group', {}, { group: 'mine', bypass: { expr: 'mode == "b"' } }),
      half: node('repeat-end', {}, { zone: 'nowhere' }),
    },
    {
      params: { mode: { type: 'choice', default: 'b', options: [MARKUP, 'b'] } },
      groups: { mine: group({ x: MARKUP }, {}, {}) },
      layout: {
        '': { odd: [1.5, 2], '#f': { kind: 'frame', at: [0, 0], size: [90, 90], text: 'F' } },
        mine: { in: [1, 1] },
      },
      files: { 'a.obj': 'AAAA' },
    },
  );
  const host = await loaded(graph);
  expect(read(host)).toEqual(graph);
  const printed = host._nodes.map(({ type, inputs, outputs, widgets }) => [
    type,
    inputs,
    outputs,
    widgets.map(({ options }) => options),
  ]);
  expect(JSON.stringify(printed)).not.toContain('<');
  expect(host._groups.map(({ title }) => title)).toEqual(['F']);
});

test("a host's widgets, moves, clones and frames become the document's", async () => {
  const host = await loaded(graphFromJson(shipped['../../graphs/presets/dam-break.json'], ''));
  const [parameters] = host.findNodesByType('sluice/parameters');
  widgetOf(parameters, 'resolution').callback(20.4);
  widgetOf(parameters, 'gravity').callback('0, -1, 0');
  widgetOf(nodeOf(host, 'column'), 'centre').callback('=tank / 2');
  nodeOf(host, 'column').pos = [200, 300];
  host.add(nodeOf(host, 'column').clone());
  host.add(new LGraphGroup('Inflow'));
  const { params, nodes, layout } = read(host);
  expect([params.resolution.default, params.gravity.default]).toEqual([20, [0, -1, 0]]);
  expect(nodes.column.params.centre).toEqual({ expr: 'tank / 2' });
  expect(nodes.column2).toEqual(nodes.column);
  expect(layout['']).toMatchObject({ column: [100, 100], '#frame': { kind: 'frame', text: 'Inflow' } });
});

test('a solver with a zone and a group can be wired from nothing in a host, which refuses wrong types', async () => {
  const host = new LGraph();
  const types = ['domain', 'sphere', 'seed-particles', 'simulation', 'groups/liquid-step', 'simulation-end'];
  const [domain, ball, seed, sim, step, end] = types.map((type) => host.add(LiteGraph.createNode(`sluice/${type}`)));
  expect(ball.connect('shape', seed, 'domain')).toBeNull();
  for (const [from, output, to, input = output] of [
    [domain, 'domain', seed],
    [ball, 'shape', seed],
    [seed, 'particles', sim, '+'],
    [sim, '(zone)', end],
    [sim, 'particles', step],
    [domain, 'domain', step],
    [step, 'particles', end],
    [step, 'dt', end],
  ]) {
    expect(from.connect(output, to, input), output).toBeTruthy();
    await fitted();
  }
  const graph = read(host);
  expect(graph.nodes.simulationEnd).toEqual({
    type: 'simulation-end',
    zone: 'simulation',
    inputs: { particles: 'liquidStep.particles', dt: 'liquidStep.dt' },
  });
  await compile(graph, { library });
});

test("a host's own nodes become placeholders, and what is not ours or is broken is refused", async () => {
  const constant = { id: 9, type: 'box', properties: { 'my value': { deep: 1 } }, outputs: [{ name: 'the value' }] };
  const sum = { id: 1, type: 'sluice/math', inputs: [{ name: 'a', link: 1 }] };
  expect(fromLiteGraph({ nodes: [constant, sum], links: [[1, 9, 0, 1, 0, 0]] }, library).nodes).toEqual({
    math: { type: 'math', inputs: { a: 'box.theValue' } },
    box: { type: 'litegraph:box', params: { myValue: '{"deep":1}' } },
  });
  const refused = (json) => refusal(() => fromLiteGraph(json, library, 'a.json'));
  expect(await refused({ nodes: [constant] })).toMatch(/a.json has no Sluice nodes/);
  expect(await refused({ nodes: [sum], links: [[1, 9, 0, 1, 0, 0]] })).toMatch(/link 1 names a node/);
  expect(await refused({ nodes: [sum, sum] })).toMatch(/two nodes one id/);
  expect(await refused({ nodes: [{ id: 1 }] })).toMatch(/at nodes.0.type/);
  expect(await refused({ nodes: [], extra: { sluice: { version: 2, graph: {} } } })).toMatch(/Update Sluice/);
});
