import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { editGraph, patchGraph } from '../../src/graph/edits.ts';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { validateGraph } from '../../src/graph/validate.ts';
import { graphOf, group, math, node, probe, refusal, repeatEnd } from '../support/graphs.ts';
import { toys } from '../support/toy-nodes.ts';

const edit = (graph, change) => editGraph(graph, toys, change).graph;
const chain = graphOf(
  {
    ramp: node('ramp'),
    gain: math('2'),
    scale: node('scale', { list: 'ramp.list', by: 'gain.number', plus: 3 }),
    total: node('total', { list: 'scale.list' }),
    sum: probe('total.number'),
  },
  { params: { size: { type: 'number', default: 1 } } },
);

describe('add, remove and connect', () => {
  test('add finds a free id, and can copy a node of the graph', () => {
    const graph = edit(chain, (editor) => expect(editor.add('scale', editor.level.nodes.scale)).toBe('scale2'));
    expect(graph.nodes.scale2).toEqual(chain.nodes.scale);
  });

  test('remove takes the links to the node, and both nodes of a zone', () => {
    expect(edit(chain, (editor) => editor.remove('gain')).nodes.scale.inputs).toEqual({ list: 'ramp.list' });
    const looped = graphOf({ loop: node('repeat', { x: 1 }), end: repeatEnd('loop', {}), x: probe('end.x') });
    for (const id of ['loop', 'end'])
      expect(edit(looped, (editor) => editor.remove(id)).nodes).toEqual({ x: { type: 'probe' } });
  });

  test('connect gives a zone a new carried socket', () => {
    const graph = edit(chain, (editor) => {
      editor.add('loop', node('repeat'));
      editor.add('end', repeatEnd('loop', {}));
      editor.connect('ramp.list', 'loop.items');
      editor.connect('loop.items', 'scale.list');
      editor.connect('scale.list', 'end.items');
      editor.connect('end.items', 'total.list');
    });
    validateGraph(graph, toys);
    expect(graph.nodes.end.inputs).toEqual({ items: 'scale.list' });
  });

  test.each([
    [(editor) => editor.add('x', node('scael')), /unknown node type "scael". Did you mean "scale"/],
    [(editor) => editor.add('my node', node('ramp')), /nodes\.my node: names hold/],
    [(editor) => editor.remove('constructor'), /There is no node "constructor"/],
    [(editor) => editor.connect('ramp', 'total.list'), /"ramp" has no output ""/],
    [(editor) => editor.connect('ramp.list', 'total.list.x'), /has no input "list.x"/],
    [(editor) => editor.connect('total.number', 'scale.plus'), /Node "scale": .*would close a cycle/],
    [(editor) => editor.set('sise', 1), /Did you mean "size"/],
    [(editor) => editor.set('scale.by', 1), /wired from gain.number/],
    [(editor) => editor.set('scale.plus', Number.NaN), /nodes\.scale\.params\.plus/],
    [(editor) => editor.inside('scale'), /Node "scale": it needs a "group" field/],
  ])('a bad edit is refused whole: %#', async (change, message) => {
    const before = serializeGraph(chain);
    const both = (editor) => {
      editor.remove('sum');
      change(editor);
    };
    expect(await refusal(() => edit(chain, both))).toMatch(message);
    expect(serializeGraph(chain)).toBe(before);
  });
});

describe('replace', () => {
  test('keeps the wires that fit, and drops the rest', () => {
    const { nodes } = edit(chain, (editor) => editor.replace('scale', node('total')));
    expect(nodes.scale).toEqual(node('total', { list: 'ramp.list' }));
    expect(nodes.total).toEqual({ type: 'total' });
    expect(edit(chain, (editor) => editor.replace('total', node('alarm'))).nodes.sum).toEqual(chain.nodes.sum);
  });

  test('keeps only the parameters that the new node accepts', () => {
    const graph = graphOf({ a: node('box', { size: [1, 2, 3], centre: { expr: 'time' } }) });
    const replaced = (type) => edit(graph, (editor) => editor.replace('a', node(type))).nodes.a.params;
    expect(replaced('sphere')).toEqual({ centre: { expr: 'time' } });
    expect(replaced('fit-mesh')).toEqual({ centre: { expr: 'time' } });
  });

  test('drops an exposed parameter whose value the new node refuses', () => {
    const params = { where: { type: 'vector', default: [1, 2, 3] }, what: { type: 'text', default: 'fluff' } };
    const kept = (param) => {
      const graph = graphOf({ a: node('unknown', { centre: { param } }) }, { params });
      return edit(graph, (editor) => editor.replace('a', node('sphere'))).nodes.a.params;
    };
    expect([kept('where'), kept('what')]).toEqual([{ centre: { param: 'where' } }, undefined]);
  });

  test('mends nodes of unknown type one at a time', () => {
    const { scale, total } = chain.nodes;
    const broken = graphOf({ ...chain.nodes, scale: { ...scale, type: 'x' }, total: { ...total, type: 'y' } });
    for (const ids of [
      ['scale', 'total'],
      ['total', 'scale'],
    ]) {
      const mended = ids.reduce((graph, id) => edit(graph, (editor) => editor.replace(id, node(id))), broken);
      expect(mended.nodes).toEqual(chain.nodes);
    }
  });
});

describe('set', () => {
  test('changes exposed parameters, and leaves defaults out of the file', () => {
    const graph = edit(chain, (editor) => {
      editor.set('size', 4);
      editor.set('scale.plus', 0);
      editor.set('ramp.length', (decl) => 2 * decl.default);
    });
    expect([graph.params.size.default, graph.nodes.scale.params, graph.nodes.ramp.params]).toEqual([
      4,
      undefined,
      { length: 8 },
    ]);
  });

  test("changes a zone's first value", () => {
    const looped = graphOf({ loop: node('repeat', { x: 1 }), end: repeatEnd('loop', {}) });
    for (const x of [1, 2]) expect(edit(looped, (editor) => editor.set('loop.x', x)).nodes.loop.params).toEqual({ x });
  });
});

describe('inside a library group', () => {
  const cycle = { type: 'group', group: 'v-cycle', version: 1 };

  test('is a copy for that node alone, and its recursion follows the copy', () => {
    const shelved = structuredClone(toys.groups.get('v-cycle').get(1));
    const first = edit(graphOf({ a: cycle, b: cycle }), (editor) => editor.set('a/coarsen.fewest', 7));
    expect(first.nodes).toEqual({ a: { type: 'group', group: 'v-cycle' }, b: cycle });
    const { nodes, groups } = edit(first, (editor) => editor.set('b/coarsen.fewest', 9));
    for (const [id, fewest] of [
      ['a', 7],
      ['b', 9],
    ]) {
      const { coarsen, coarser } = groups[nodes[id].group].nodes;
      expect([coarsen.params.fewest, coarser.group, coarser.version]).toEqual([fewest, nodes[id].group, undefined]);
    }
    expect(toys.groups.get('v-cycle').get(1)).toEqual(shelved);
  });

  test('copies each level on the way down', () => {
    const graph = edit(graphOf({ a: { type: 'group', group: 'multigrid', version: 1 } }), (editor) =>
      editor.set('a/cycle/coarsen.fewest', 7),
    );
    validateGraph(graph, toys);
    expect(Object.keys(graph.groups)).toEqual(['multigrid', 'v-cycle']);
  });

  test('"in" is neither given to a node nor wired to', async () => {
    const graph = graphOf({ a: node('group', {}, { group: 'g' }) }, { groups: { g: group({ x: 'Number' }, {}, {}) } });
    edit(graph, (editor) => expect(editor.inside('a').add('in', math('1'))).toBe('in2'));
    expect(await refusal(() => edit(graph, (editor) => editor.inside('a').connect('in.x', 'in.x')))).toContain(
      'no input',
    );
  });
});

test('random edits undo to the very text they started from, and redo to where they ended', () => {
  const first = parseGraph(readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8'), 'The sample');
  const choose = (names, index) => names[index % names.length] ?? 'none';
  const apply = (top, [kind, i, j, k]) => {
    const editor = k % 3 ? top : top.inside(choose(['surface', 'huge'], j));
    const [a, b] = [i, j].map((index) => choose(Object.keys(editor.level.nodes), index));
    const type = choose(['math', 'probe', 'switch', 'box', 'substep'], k);
    ({
      add: () => editor.add(a, node(type)),
      remove: () => editor.remove(a),
      connect: () =>
        editor.connect(`${choose(['add', 'times', 'add2'], j)}.number`, `${a}.${choose(['a', 'value', 'limit'], k)}`),
      disconnect: () => editor.disconnect(`${a}.${choose(Object.keys(editor.level.nodes[a]?.inputs ?? {}), j)}`),
      replace: () => editor.replace(a, node(type)),
      bypass: () => editor.bypass(b, i % 2 === 0),
      set: () => editor.set(`${a}.${choose(Object.keys(editor.level.nodes[a]?.params ?? {}), j)}`, i % 3),
    })[kind]();
  };
  const index = fc.nat(99);
  const change = fc.tuple(
    fc.constantFrom('add', 'remove', 'connect', 'disconnect', 'replace', 'bypass', 'set'),
    index,
    index,
    index,
  );
  let made = 0;
  const property = fc.property(
    fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { maxLength: 12 }),
    (gestures) => {
      let graph = first;
      const history = [];
      for (const gesture of gestures) {
        try {
          const done = editGraph(graph, toys, (editor) => gesture.map((step) => apply(editor, step)));
          history.push({ ...done, before: serializeGraph(graph) });
          graph = done.graph;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      made += history.length;
      const last = serializeGraph(graph);
      for (const { undo, before } of history.toReversed()) {
        graph = patchGraph(graph, undo);
        expect(serializeGraph(graph)).toBe(before);
      }
      expect(serializeGraph(history.reduce((now, { redo }) => patchGraph(now, redo), graph))).toBe(last);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(made).toBeGreaterThan(300);
});
