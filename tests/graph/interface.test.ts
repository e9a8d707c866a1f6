import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { isStructural } from '../../src/graph/declared.ts';
import { editGraph, patchGraph } from '../../src/graph/edits.ts';
import { namesIn, replaceName } from '../../src/graph/expression.ts';
import { serializeGraph } from '../../src/graph/file.ts';
import {
  addConstant,
  exposeParam,
  removeConstant,
  renameParam,
  renameSocket,
  unexposeParam,
} from '../../src/graph/interface.ts';
import { levelNames, quantityOf } from '../../src/graph/params.ts';
import { validateGraph } from '../../src/graph/validate.ts';
import { compile, graphOf, group, math, node, probe, refusal, repeatEnd } from '../support/graphs.ts';

const damBreak = presets.get('dam-break');

/** Each edit must leave a valid graph, and undo to the same text. */
function edited(graph, change) {
  const edit = editGraph(graph, library, change);
  validateGraph(edit.graph, library);
  expect(serializeGraph(patchGraph(edit.graph, edit.undo))).toBe(serializeGraph(graph));
  return edit.graph;
}

/** What each top-level node is given, worked out. */
function valuesOf(graph) {
  const names = levelNames(graph.params ?? {}, 0);
  const given = Object.values(graph.nodes).flatMap(({ params, bypass }) => [
    ...Object.values(params ?? {}),
    bypass ?? false,
  ]);
  return given.map((value) => quantityOf(value, names));
}

const scaler = group(
  { x: 'Number' },
  { m: math('a * b', { a: 'in.x', b: { expr: '2 * k' } }) },
  { y: 'm.number' },
  {
    k: { type: 'number', default: 1 },
  },
);
const usingScaler = (values) =>
  graphOf(
    { one: math('1'), g: node('group', { x: 'one.number', ...values }, { group: 'scaler' }), p: probe('g.y') },
    { groups: { scaler }, params: { outer: { type: 'number', default: 7 } } },
  );

test('names are told from text, components, functions and exponents', () => {
  const text = "x + tank.x * min (x2, 1e3) + (mode == 'x' ? .5 : x)";
  expect(namesIn(text)).toEqual(['x', 'tank', 'x2', 'mode', 'x']);
  expect(replaceName(text, 'x', 'y')).toBe("y + tank.x * min (x2, 1e3) + (mode == 'x' ? .5 : y)");
});

test.each([...presets.keys()])('renaming or unexposing any parameter of %s changes no value', (name) => {
  const preset = presets.get(name);
  for (const param of Object.keys(preset.params)) {
    const renamed = edited(preset, (editor) => renameParam(editor, param, 'renamed'));
    const inlined = edited(preset, (editor) => unexposeParam(editor, param));
    for (const graph of [renamed, inlined]) {
      expect(graph.params[param]).toBeUndefined();
      expect(valuesOf(graph)).toEqual(valuesOf(preset));
    }
  }
});

test('an exposed parameter takes its declaration and value along, under a free name', async () => {
  const decl = library.nodes.get('box').params.size;
  const graph = edited(damBreak, (editor) => {
    expect(exposeParam(editor, 'column', 'size', decl, [1, 2, 3])).toBe('size');
    expect(exposeParam(editor, 'column', 'size', decl, { param: 'size' })).toBe('size2');
  });
  expect(graph.params.size).toMatchObject({ type: 'vector', unit: 'm', default: [1, 2, 3], help: decl.help });
  expect(graph.nodes.column.params.size).toEqual({ param: 'size2' });
  const over = library.nodes.get('wgsl').params.over;
  const script = graphOf({ w: { type: 'wgsl' } });
  expect(await refusal(() => edited(script, (editor) => exposeParam(editor, 'w', 'over', over, 'grid')))).toMatch(
    /plain text/,
  );
});

test("a group's users follow its renamed parameter and sockets, also where it calls itself", async () => {
  const graph = edited(damBreak, (top) => {
    const liquid = top.inside('liquid');
    renameParam(liquid, 'gravity', 'g');
    renameSocket(liquid, 'inputs', 'domain', 'space');
    renameSocket(liquid, 'outputs', 'dt', 'step');
    const project = Object.keys(liquid.level.nodes).find((id) => liquid.level.nodes[id].group === 'projection');
    renameParam(liquid.inside(project).inside('multigrid').inside('cycle'), 'sweeps', 'passes');
  });
  expect(graph.nodes.liquid).toMatchObject({ params: { g: { param: 'gravity' } }, inputs: { space: 'domain.domain' } });
  expect(graph.nodes.end.inputs.dt).toBe('liquid.step');
  await compile(graph, { library });
});

test('unexposing inside a group keeps the value that its user gave, or refuses', async () => {
  const unexpose = (values) => edited(usingScaler(values), (top) => unexposeParam(top.inside('g'), 'k'));
  const graph = unexpose({ k: 5 });
  expect(graph.groups.scaler.nodes.m.params.b).toEqual({ expr: '2 * (5)' });
  expect(graph.nodes.g.params).toBeUndefined();
  for (const k of [{ param: 'outer' }, 'one.number'])
    expect(await refusal(() => unexpose({ k }))).toMatch(/"g" sets "k"/);
});

test('removed sockets take their wires along, and bad names are refused', async () => {
  const graph = edited(usingScaler({}), (top) => {
    renameSocket(top.inside('g'), 'inputs', 'x', undefined);
    renameSocket(top.inside('g'), 'outputs', 'y', undefined);
  });
  expect([graph.nodes.g.inputs, graph.nodes.p.inputs, graph.groups.scaler.nodes.m.inputs]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  const rename = (name) => refusal(() => edited(usingScaler({}), (top) => renameParam(top.inside('g'), 'k', name)));
  for (const name of ['x', 'time']) expect(await rename(name)).toMatch(/is taken/);
  for (const name of ['', '2k', 'a b', '__proto__']) expect(await rename(name)).toMatch(/starts with a letter/);
});

test("a zone's constant comes and goes with its wires", async () => {
  const loop = graphOf({
    r: node('repeat', { n: 0 }),
    m: math('a + 1', { a: 'r.n' }),
    e: repeatEnd('r', { n: 'm.number' }),
  });
  const graph = edited(loop, (editor) => {
    addConstant(editor, 'r', 'v', [1, 2, 3]);
    removeConstant(editor, 'r', 'n');
  });
  expect([graph.nodes.r.params, graph.nodes.m.inputs, graph.nodes.e.inputs]).toEqual([
    { v: [1, 2, 3] },
    undefined,
    undefined,
  ]);
  expect(await refusal(() => edited(loop, (editor) => addConstant(editor, 'r', 'until', 0)))).toMatch(/is taken/);
});

test('an exposed parameter is structural if what it reaches is', () => {
  const place = { graph: damBreak, level: damBreak, catalog: library };
  const names = ['resolution', 'fps', 'tank', 'transfer', 'gravity', 'picShare', 'column'];
  expect(names.filter((name) => isStructural(place, name))).toEqual(['resolution', 'fps', 'tank', 'transfer']);
});
