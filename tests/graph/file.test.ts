import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineNode, live } from '../../src/eval/node.ts';
import { editGraph, patchGraph } from '../../src/graph/edits.ts';
import { formatJson, graphJsonSchema, parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { migrateNodes } from '../../src/graph/migrate.ts';
import { validateGraph } from '../../src/graph/validate.ts';
import { compile, graphOf, group, math, node, refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { libraryWith, toys } from '../support/toy-nodes.ts';

const root = new URL('../../', import.meta.url);
const textOf = (path) => readFileSync(new URL(path, root), 'utf8');
const SAMPLE = 'tests/graph/samples/version-1.json';
const shipped = ['graphs/presets/', 'graphs/checks/'].flatMap((folder) =>
  readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => folder + name),
);
const withNodes = (text) => `{ "format": "sluice-graph", "version": 1,\n"nodes": {${text}} }`;

describe('a graph file', () => {
  test.each([...shipped, SAMPLE])('%s is valid, and equals its own serialisation', (path) => {
    const graph = parseGraph(textOf(path), path);
    validateGraph(graph, toys);
    expect(serializeGraph(graph)).toBe(textOf(path));
  });

  test('of a library group is laid out in the same way', () => {
    const paths = readdirSync(new URL('graphs/groups/', root)).map((name) => `graphs/groups/${name}`);
    expect(paths.filter((path) => `${formatJson(JSON.parse(textOf(path)))}\n` !== textOf(path))).toEqual([]);
  });

  test('of format version 1 runs', async () => {
    const simulation = await start(parseGraph(textOf(SAMPLE), SAMPLE));
    const { total, volume } = await advance(simulation, simulation.frames);
    expect(total).toBe(8 + 8 + 100 + 200);
    expect(volume).toBeCloseTo(0.5, 1);
  });

  test("has its fields in one order, and its nodes in the user's", () => {
    const nodes = { z: { inputs: { a: 'a.number' }, label: 'Z', type: 'math' }, a: { type: 'math' } };
    expect(serializeGraph({ nodes, version: 1, title: 'T', format: 'sluice-graph' })).toBe(`{
  "format": "sluice-graph",
  "version": 1,
  "title": "T",
  "nodes": { "z": { "type": "math", "label": "Z", "inputs": { "a": "a.number" } }, "a": { "type": "math" } }
}
`);
  });

  test('keeps a node of unknown type, its wires, and any text', () => {
    const label = 'a "b": {\\ \n "label": } é';
    const graph = graphOf({
      constructor: math('1'),
      alien: node('from-a-plugin', { x: 'constructor.number', knob: [1, 2, 3] }, { version: 9, label }),
      reader: math('a', { a: 'alien.y' }),
    });
    expect(parseGraph(serializeGraph(migrateNodes(graph, toys)), 'f')).toEqual(graph);
  });

  test.each([
    ['', /f\.json is not valid JSON/],
    [withNodes('"a": { "type": "math", }'), /not valid JSON at line 2/],
    ['null', /not a Sluice graph/],
    ['{ "format": "sluice-graph", "version": 2 }', /format version 2.*Update Sluice/],
    [withNodes('"a": { "type": "math", "parms": {} }'), /at nodes\.a: .*parms/],
    [withNodes('"a b": { "type": "math" }'), /at nodes\.a b: names hold letters/],
    [withNodes('"a": { "type": "math", "inputs": { "a": "b" } }'), /nodes\.a\.inputs\.a: a link reads "node.socket"/],
    [withNodes('"a": { "type": "math", "params": { "a": 1e999 } }'), /nodes\.a\.params\.a: a value is/],
    [withNodes('"a": { "type": "math" },\n"a": { "type": "box" }'), /at line 3: "a" is given twice/],
    [withNodes('"__proto__": { "type": "math" }'), /"__proto__" cannot be a name/],
  ])('that is broken is refused: %#', async (text, message) => {
    expect(await refusal(() => parseGraph(text, 'f.json'))).toMatch(message);
  });

  test('has a JSON Schema', () => {
    expect(graphJsonSchema()).toMatchObject({ type: 'object', required: ['format', 'version', 'nodes'] });
  });
});

describe('a node saved by an older version of its type', () => {
  const ball = defineNode({
    type: 'ball',
    label: 'Ball',
    help: '',
    version: 3,
    params: { radius: live.number(1, '') },
    migrations: {
      1: (saved) => ({ ...saved, params: { diameter: saved.params.size } }),
      2: (saved) => ({ ...saved, params: { radius: saved.params.diameter / 2 } }),
    },
    build(recorder, { radius }) {
      recorder.publish('radius', recorder.node, radius.known[0]);
      return {};
    },
  });
  const old = group({}, { ball: node('ball', { size: 8 }) }, {});
  const library = { ...libraryWith(ball), groups: new Map([['shelf', new Map([[1, old]])]]) };
  const saved = () =>
    graphOf(
      {
        first: node('ball', { size: 4 }),
        second: node('ball', { diameter: 6 }, { version: 2 }),
        own: node('group', {}, { group: 'old' }),
        shelved: node('group', {}, { group: 'shelf', version: 1 }),
      },
      { groups: { old } },
    );
  const radii = async (graph) =>
    [...(await compile(graph, { library })).trace.recorder.published.values()].map(({ value }) => value);

  test('is migrated once, wherever it stands, and its document is left alone', async () => {
    const graph = saved();
    validateGraph(graph, library);
    expect(await radii(graph)).toEqual([2, 3, 4, 4]);
    expect(await radii(migrateNodes(graph, library))).toEqual([2, 3, 4, 4]);
    expect([graph, Object.isFrozen(graph)]).toEqual([saved(), false]);
  });

  test("is edited by today's names", async () => {
    const { graph, undo } = editGraph(saved(), library, (editor) => {
      editor.set('first.radius', 5);
      editor.set('shelved/ball.radius', 6);
      editor.add('added', node('ball', { radius: 7 }));
    });
    expect(await radii(graph)).toEqual([5, 3, 4, 6, 7]);
    expect(patchGraph(graph, undo)).toEqual(saved());
  });

  test('is refused if it is newer than ours', async () => {
    expect(await refusal(() => radii(graphOf({ a: node('ball', {}, { version: 4 }) })))).toMatch(/"a".*Update Sluice/);
  });
});
