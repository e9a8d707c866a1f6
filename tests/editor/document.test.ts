import fc from 'fast-check';
import { afterAll, describe, expect, test, vi } from 'vitest';
import * as actions from '../../editor/canvas/actions.ts';
import { currentBoard, idsOn } from '../../editor/canvas/board.ts';
import { choicesFor, matching } from '../../editor/canvas/choices.ts';
import { copy, duplicate, paste } from '../../editor/canvas/clipboard.ts';
import { offersFor } from '../../editor/canvas/offers.ts';
import * as placing from '../../editor/canvas/placing.ts';
import { EMPTY_GRAPH, edit, goTo, openGraph, redo, select, undo, useDocument } from '../../editor/document/store.ts';
import { useNotices } from '../../editor/ui/notices.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { validateGraph } from '../../src/graph/validate.ts';

vi.stubGlobal('navigator', {});
afterAll(() => void vi.unstubAllGlobals());

const graph = () => useDocument.getState().graph;
const text = () => serializeGraph(graph());
const lastNotice = () => useNotices.getState().notices.at(-1)?.text;
const choices = (purpose, query = '') =>
  matching(choicesFor(currentBoard(), offersFor(currentBoard().place, new Map()), purpose, [0, 0]), query);
const add = (name) => choices({ kind: 'add' }, name)[0].take();
const open = (path = []) => {
  openGraph(presets.get('dam-break'), 'dam-break');
  goTo(path);
};

test('random gestures undo one by one to the text before each, and redo to the last', () => {
  const among = (items, index) => items[index % items.length];
  const socket = (side, i, j) => {
    const card = among([...currentBoard().cards.values()], i);
    const port = card && among(card[side], j);
    return port && `${card.id}.${port.name}`;
  };
  const some = (i, j) =>
    select([...new Set([i, j].map((index) => among(idsOn(currentBoard()), index)))].filter(Boolean));
  const gestures = {
    add: (i) => among(choices({ kind: 'add' }), i).take(),
    grow: (i, j) =>
      socket('outputs', i, j) &&
      among(choices({ kind: 'wire', end: { link: socket('outputs', i, j), side: 'output' } }), j)?.take(),
    feed: (i, j) =>
      socket('inputs', i, j) &&
      among(choices({ kind: 'wire', end: { link: socket('inputs', i, j), side: 'input' } }), j)?.take(),
    insert: (i, j) =>
      currentBoard().wires.length &&
      among(choices({ kind: 'insert', wire: among(currentBoard().wires, i) }), j)?.take(),
    replace: (_, j) =>
      actions.selectedNodes()[0] && among(choices({ kind: 'replace', id: actions.selectedNodes()[0] }), j)?.take(),
    wire: (i, j) =>
      socket('outputs', i, j) &&
      socket('inputs', j, i) &&
      actions.connect(socket('outputs', i, j), socket('inputs', j, i)),
    unwire: (i) => currentBoard().wires.length && actions.disconnect(among(currentBoard().wires, i)[1]),
    remove: (i) => actions.remove({ joining: i % 2 === 0 }),
    move: (i, j) => placing.move(actions.selected(), [i + 1, j]),
    bypass: () => actions.toggleBypass(),
    display: () => actions.selectedNodes()[0] && actions.toggleDisplay(actions.selectedNodes()[0]),
    group: () => actions.group(),
    paste: (i, j) => [copy(), paste([i, j])],
    duplicate: () => actions.selected().length && duplicate(),
    frame: (i) => placing.annotate(i % 2 ? 'frame' : 'note', [i, 0]),
    layOut: () => placing.layOut(),
    dive: (i) =>
      actions.dive(
        among(
          [...currentBoard().cards.keys()].filter((id) => actions.opens(id)),
          i,
        ) ?? '',
      ),
    climb: () => actions.climb(),
  };
  const made = new Set();
  const step = fc.tuple(fc.constantFrom(...Object.keys(gestures)), fc.nat(199), fc.nat(199));
  const property = fc.property(fc.array(step, { minLength: 6, maxLength: 14 }), (steps) => {
    open();
    const texts = [text()];
    for (const [name, i, j] of steps) {
      some(i, j);
      gestures[name](i, j);
      const entries = useDocument.getState().past.length;
      expect(entries - (texts.length - 1), name).toBeLessThanOrEqual(1);
      if (entries < texts.length) expect(text(), name).toBe(texts.at(-1));
      else texts.push(text()) && made.add(name);
    }
    expect(serializeGraph(parseGraph(text(), 'saved'))).toBe(text());
    for (const before of texts.toReversed().slice(1)) {
      undo();
      expect(text()).toBe(before);
    }
    for (const _ of texts) redo();
    expect(text()).toBe(texts.at(-1));
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
  expect(Object.keys(gestures).filter((name) => !made.has(name))).toEqual(['dive', 'climb']);
});

test('edits that share a gesture undo as one, and the next gesture apart', () => {
  open();
  const start = text();
  for (const gesture of [{}, {}])
    for (const size of [20, 30])
      edit('Scrub', (editor) => editor.set('resolution', size + useDocument.getState().past.length), { gesture });
  expect(useDocument.getState().past).toHaveLength(2);
  undo();
  undo();
  expect(text()).toBe(start);
});

test('moving a node in a library group leaves it the library’s, and an edit takes the positions along', () => {
  open(['liquid']);
  placing.move(['sort'], [0, 500]);
  const moved = currentBoard().positions.get('sort');
  expect(graph().groups).toBeUndefined();
  actions.toggleBypass(['outflow']);
  expect(Object.keys(graph().groups)).toEqual(['liquid-step']);
  expect(currentBoard().positions.get('sort')).toEqual(moved);
});

describe('search', () => {
  test('by name puts the exact one first, and finds words of the help', () => {
    open();
    expect(choices({ kind: 'add' }, 'smooth')[0].label).toBe('Smooth');
    expect(choices({ kind: 'add' }, 'gauss-seidel').map(({ label }) => label)).toContain('Smooth');
    expect(choices({ kind: 'add' }, 'wgsl (').map(({ label }) => label)).toEqual([
      'WGSL (grid)',
      'WGSL (material)',
      'WGSL (particles)',
    ]);
  });

  test('offers a Simulation zone only where there can be one', () => {
    const offered = () => choices({ kind: 'add' }).some(({ label }) => label === 'Simulation zone');
    open();
    expect(offered()).toBe(false);
    openGraph(EMPTY_GRAPH, 'new');
    expect(offered()).toBe(true);
  });

  test('from a wire offers only what takes it, and each offer makes a valid graph', () => {
    const purpose = { kind: 'wire', end: { link: 'column.shape', side: 'output' } };
    open();
    const labels = choices(purpose).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(['Collider', 'Transform']));
    expect(labels).not.toContain('P2G');
    for (const index of labels.keys()) {
      open();
      choices(purpose)[index].take();
      expect(
        currentBoard().wires.filter(([from]) => from === 'column.shape'),
        labels[index],
      ).toHaveLength(2);
      validateGraph(graph(), library);
    }
  });

  test('for a replacement ranks by what is kept, and moves wires to sockets of another name', () => {
    open(['liquid', 'project']);
    // Until the graph has been traced, nothing says that this system has a diagonal and no blocks.
    expect(choices({ kind: 'replace', id: 'multigrid' }).slice(0, 2)).toMatchObject([
      { label: 'Block Jacobi', note: 'keeps all wires' },
      { label: 'Jacobi', note: 'keeps all wires' },
    ]);
    choices({ kind: 'replace', id: 'preconditioner' }, 'jacobi')[0].take();
    expect(currentBoard().place.level.nodes.solve.inputs.preconditioner).toBe('preconditioner.preconditioner');
    validateGraph(graph(), library);
  });
});

describe('the empty socket', () => {
  test('carries a number from the end of a zone, and asks for the first value of anything else', () => {
    open();
    actions.connect('liquid.dt', 'end.+');
    expect([graph().nodes.sim.params.dt2, graph().nodes.end.inputs.dt2]).toEqual([0, 'liquid.dt']);
    actions.connect('liquid.pressure', 'end.+');
    expect(lastNotice()).toContain('a carried CellField needs a first value');
    actions.connect('liquid.particles', 'sim.+');
    expect(lastNotice()).toContain('cycle');
    validateGraph(graph(), library);
  });

  test('numbers the cases of a Switch', () => {
    open();
    add('Switch');
    for (const from of ['column.shape', 'shape.shape']) actions.connect(from, 'switch.+');
    expect(graph().nodes.switch.inputs).toEqual({ case0: 'column.shape', case1: 'shape.shape' });
    expect(currentBoard().types.get('switch.value').kinds).toEqual(['Shape']);
  });
});

test('a state socket that loses its first value keeps its other wires, and takes a new one', () => {
  open();
  actions.disconnect('sim.particles');
  expect(
    currentBoard()
      .cards.get('sim')
      .inputs.find(({ name }) => name === 'particles').state,
  ).toBe('missing');
  actions.connect('seed.particles', 'sim.particles');
  expect(graph().nodes).toEqual(presets.get('dam-break').nodes);
});

test('deleting with joined wires undoes an insertion', () => {
  open();
  choices({ kind: 'insert', wire: ['column.shape', 'seed.shape'] }, 'transform')[0].take();
  expect(graph().nodes.seed.inputs.shape).toBe('transform.shape');
  actions.remove({ joining: true });
  expect(graph().nodes).toEqual(presets.get('dam-break').nodes);
});

test('a wire from a node that is gone is refused', () => {
  open();
  actions.connect('gone.shape', 'seed.shape');
  expect([lastNotice(), graph()]).toEqual([
    expect.stringContaining('there is no node "gone"'),
    presets.get('dam-break'),
  ]);
});

test('a replacement keeps the label and the bypass', () => {
  open();
  edit('Mark', ({ level }) => Object.assign(level.nodes.column, { label: 'Water', bypass: true }));
  choices({ kind: 'replace', id: 'column' }, 'ball')[0].take();
  expect(graph().nodes.column).toMatchObject({ type: 'sphere', label: 'Water', bypass: true });
});

test('a frame and its first title undo together, back to the saved graph, and it holds its nodes through an insertion', () => {
  open();
  select(['mesh', 'fit', 'shape']);
  placing.annotate('frame', [0, 0]);
  placing.amend('#frame', { text: 'Obstacle' });
  const [x, y] = currentBoard().positions.get('shape');
  const purpose = { kind: 'insert', wire: ['mesh.mesh', 'fit.mesh'] };
  choicesFor(currentBoard(), offersFor(currentBoard().place, new Map()), purpose, [x - 10, y + 30])[0].take();
  expect(currentBoard().positions.get('shape')[0]).toBeGreaterThan(x + 40);
  expect(actions.withContents(currentBoard(), ['#frame'])).toEqual(expect.arrayContaining(['mesh', 'fit', 'shape']));
  undo();
  undo();
  expect(graph()).toBe(useDocument.getState().saved);
});

test('a graph of a later format on the clipboard is refused, and no earlier copy is pasted for it', () => {
  open();
  select(['column']);
  copy();
  paste([0, 0], '{ "format": "sluice-graph", "version": 99, "nodes": {} }');
  expect([lastNotice(), useDocument.getState().past]).toEqual([expect.stringContaining('Update Sluice'), []]);
});
