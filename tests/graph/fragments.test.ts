import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { copyNodes, pasteNodes } from '../../src/graph/fragment.ts';
import { groupNodes } from '../../src/graph/grouping.ts';
import { validateGraph } from '../../src/graph/validate.ts';
import { graphOf, node, refusal, repeatEnd } from '../support/graphs.ts';
import { start } from '../support/running.ts';

const edit = (graph, change) => editGraph(graph, library, (editor) => void change(editor)).graph;
const copy = (graph, ids) => copyNodes({ graph, level: graph, catalog: library }, ids, new Map());
const paste = (graph, fragment) => edit(graph, (editor) => pasteNodes(editor, fragment, [0, 0]));
const damBreak = edit(presets.get('dam-break'), (editor) => [editor.set('dim', 2), editor.set('resolution', 12)]);

describe('grouping', () => {
  test('changes no result, with expressions, bypassed sources and groups inside', async () => {
    const grouped = edit(damBreak, (editor) => {
      groupNodes(editor, ['column', 'seed']);
      groupNodes(editor, ['mesh', 'fit', 'shape', 'collider']);
      groupNodes(editor, ['liquid']);
      groupNodes(editor.inside('group3').inside('liquid'), ['gravity', 'project', 'extrapolateNew']);
    });
    expect(Object.keys(grouped.groups.group.params)).toEqual(['seed', 'column']);
    const results = [];
    for (const graph of [damBreak, grouped]) {
      const simulation = await start(graph, { library });
      for (let frame = 0; frame < 3; frame++) await simulation.advance();
      results.push(await simulation.probes());
    }
    expect(results[0].front).toBeGreaterThan(0.48);
    expect(results[1]).toEqual(results[0]);
  });

  test('asks for no reset, and makes no cached frame stale', async () => {
    const simulation = await start(damBreak, { library });
    await simulation.advance();
    const { edition } = simulation;
    const { needsReset } = await simulation.update(edit(damBreak, (editor) => groupNodes(editor, ['column', 'seed'])));
    expect([needsReset, simulation.edition]).toEqual([false, edition]);
  });

  test.each([
    [['seed', 'sim'], /Node "sim": a Simulation zone stays at the top level/],
    [['mesh', 'shape'], /Node "fit": it lies between the selected nodes/],
  ])('refuses %s', async (ids, message) => {
    expect(await refusal(() => edit(damBreak, (editor) => groupNodes(editor, ids)))).toMatch(message);
  });
});

describe('copy and paste', () => {
  const nested = edit(damBreak, (editor) => editor.set('liquid/project/multigrid/cycle/coarsen.fewest', 7));

  test('gives each copy groups of its own, recursive ones too, and takes them away with it', () => {
    const twice = paste(paste(nested, copy(nested, ['liquid'])), copy(nested, ['liquid']));
    const edited = edit(twice, (editor) => editor.set('liquid2/project/multigrid/cycle/coarsen.fewest', 9));
    validateGraph(edited, library);
    const cycles = ['v-cycle', 'v-cycle2', 'v-cycle3'].map((name) => edited.groups[name].nodes);
    expect(cycles.map(({ coarsen, coarser }) => [coarsen.params.fewest, coarser.group])).toEqual([
      [7, 'v-cycle'],
      [9, 'v-cycle2'],
      [7, 'v-cycle3'],
    ]);
    expect(edit(edited, (editor) => ['liquid2', 'liquid3'].map((id) => editor.remove(id)))).toEqual(nested);
  });

  test('a group that two nodes of a file share is copied for the one that is edited', () => {
    const shared = { ...nested, nodes: { ...nested.nodes, twin: nested.nodes.liquid } };
    const edited = edit(shared, (editor) => editor.set('twin/project/solve.maxIterations', 5));
    expect(edited.groups).toMatchObject(nested.groups);
    expect(edited.groups.projection.nodes.solve.params.maxIterations).toBeUndefined();
    expect(edited.groups.projection2.nodes.solve.params.maxIterations).toBe(5);
  });

  test('a group pasted into itself does not call itself', () => {
    const graph = edit(nested, (editor) => pasteNodes(editor.inside('liquid'), copy(nested, ['liquid']), [0, 0]));
    expect(graph.groups['liquid-step'].nodes.liquid.group).toBe('liquid-step2');
    expect(graph.groups['liquid-step2'].nodes.liquid).toBeUndefined();
  });

  test('brings the parameters that formulas name, as constants, and a whole zone', () => {
    expect(paste(graphOf({}), copy(damBreak, ['column'])).params).toMatchObject({
      column: { default: [0.48, 0.7, 0.8] },
    });
    const looped = graphOf({ loop: node('repeat', { x: 1 }), end: repeatEnd('loop', { x: 'loop.pass' }) });
    expect(paste(looped, copy(looped, ['end'])).nodes.end2).toEqual(repeatEnd('loop2', { x: 'loop2.pass' }));
  });

  test('shares a parameter of the same value, and renames one of another', () => {
    expect(paste(damBreak, copy(damBreak, ['domain'])).params).toEqual(damBreak.params);
    const { params, nodes } = paste(presets.get('splash'), copy(damBreak, ['domain']));
    expect([nodes.domain2.params.size, params.tank2.default]).toEqual([{ param: 'tank2' }, [1.6, 1, 0.8]]);
    expect(params.tank).toEqual(presets.get('splash').params.tank);
  });

  test('brings files, and keeps two of one name apart', () => {
    const holding = (content) =>
      graphOf(
        { mesh: { type: 'import-mesh', params: { file: 'a.obj' } } },
        { files: { 'a.obj': content, 'b.obj': 'b' } },
      );
    const { nodes, files } = paste(holding('first'), copy(holding('second'), ['mesh']));
    expect([nodes.mesh, nodes.mesh2].map(({ params }) => files[params.file])).toEqual(['first', 'second']);
    expect(Object.keys(files)).toHaveLength(3);
  });
});
