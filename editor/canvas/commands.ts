import type { Point } from '../../src/graph/layout.ts';
import { own, splitLink } from '../../src/graph/schema.ts';
import { select } from '../document/store.ts';
import { showPanel } from '../shell/panels.ts';
import type { Command } from '../ui/commands.ts';
import type { Sections } from '../ui/Menu.tsx';
import {
  climb,
  disconnect,
  dive,
  group,
  opens,
  remove,
  selected,
  selectedNodes,
  toggleBypass,
  toggleDisplay,
  toggleFunction,
  withContents,
} from './actions.ts';
import { boxAt, currentBoard, idsOn, type Link, wiresNear } from './board.ts';
import { copy, duplicate, pasteFromMenu } from './clipboard.ts';
import { type Box, boundsOf, boxBetween, holds } from './geometry.ts';
import { type Purpose, useGesture } from './gesture.ts';
import { annotate, layOut } from './placing.ts';
import type { Stage } from './stage.ts';

/** How near the pointer must be to a wire, in the window's pixels. */
export const WIRE_REACH = 6;

const active = (): string => selectedNodes().at(-1) ?? '';
const hasNodes = (): boolean => active() !== '';
const hasSelection = (): boolean => selected().length > 0;

/** With no purpose given, it inserts on the wire under the pointer, or else adds. */
export function openSearch(stage: Stage, purpose?: Purpose, onScreen = stage.aim): void {
  const at = stage.toBoard(onScreen);
  const board = currentBoard();
  const isOverCard = [...board.cards.keys()].some((id) => holds(boxAt(board, id) as Box, boxBetween(at, at)));
  const [wire] = isOverCard ? [] : wiresNear(board, at, WIRE_REACH / stage.view.k);
  useGesture.setState({
    search: { at, onScreen, purpose: purpose ?? (wire ? { kind: 'insert', wire } : { kind: 'add' }) },
  });
}

/** Fits these ids, or else everything, in view. */
export function fit(stage: Stage, ids: readonly string[] = [], readably = false): void {
  const board = currentBoard();
  const boxes = (ids.length ? ids : idsOn(board)).map((id) => boxAt(board, id) as Box);
  if (boxes.length) stage.fit(boundsOf(boxes), readably);
  else stage.view = { x: 0, y: 0, k: 1 };
}

/** `onScreen` is where things are put, if not at the pointer. */
export function commandsFor(stage: Stage, onScreen?: Point) {
  const aim = (): Point => onScreen ?? stage.aim;
  const at = (): Point => stage.toBoard(aim());
  const isZone = (): boolean => ['simulation', 'repeat'].includes(currentBoard().cards.get(active())?.role ?? '');
  const cut = (): void => {
    select(withContents(currentBoard(), selected()));
    copy();
    remove();
  };
  const tidy = (): void => {
    layOut();
    if (selected().length < 2) fit(stage);
  };
  return {
    add: { label: 'Add a node…', keys: ['Tab', 'Shift+A'], run: () => openSearch(stage, undefined, aim()) },
    replace: {
      label: 'Replace node…',
      keys: ['R'],
      enabled: () => hasNodes() && !isZone(),
      run: () => openSearch(stage, { kind: 'replace', id: active() }, aim()),
    },
    bypass: { label: 'Bypass', keys: ['B', 'Ctrl+B'], enabled: hasNodes, run: () => toggleBypass() },
    display: { label: 'Display', keys: ['D'], enabled: hasNodes, run: () => toggleDisplay(active()) },
    dive: { label: 'Open group', keys: ['Enter', 'I'], enabled: () => opens(active()), run: () => dive(active()) },
    climb: { label: 'Leave group', keys: ['U'], enabled: () => currentBoard().place.path.length > 0, run: climb },
    group: { label: 'Group', keys: ['Ctrl+G'], enabled: hasNodes, run: group },
    frame: { label: 'Add a frame', keys: ['Ctrl+J'], run: () => annotate('frame', at()) },
    note: { label: 'Add a note', keys: ['N'], run: () => annotate('note', at()) },
    cut: { label: 'Cut', keys: ['Ctrl+X'], enabled: hasSelection, run: cut },
    copy: { label: 'Copy', keys: ['Ctrl+C'], enabled: hasSelection, run: copy },
    paste: { label: 'Paste', keys: ['Ctrl+V'], run: () => void pasteFromMenu(at()) },
    duplicate: { label: 'Duplicate', keys: ['Ctrl+D', 'Shift+D'], enabled: hasSelection, run: duplicate },
    remove: { label: 'Delete', keys: ['Delete', 'Backspace'], enabled: hasSelection, run: () => remove() },
    dissolve: {
      label: 'Delete and join wires',
      keys: ['Shift+Delete', 'Shift+Backspace'],
      enabled: hasNodes,
      run: () => remove({ joining: true }),
    },
    selectAll: { label: 'Select all', keys: ['Ctrl+A'], run: () => select(idsOn(currentBoard())) },
    layOut: { label: 'Lay out', keys: ['L'], run: tidy },
    fit: { label: 'Fit the selection', keys: ['F'], run: () => fit(stage, selected()) },
    fitAll: { label: 'Fit all', keys: ['H'], run: () => fit(stage) },
  } satisfies Record<string, Command>;
}

/** For a right click on a node, frame or note, on a wire, or on neither. */
export function menuFor(stage: Stage, item: string | undefined, wire: Link | undefined): Sections {
  const onScreen = stage.aim;
  const all = commandsFor(stage, onScreen);
  const { place } = currentBoard();
  if (wire) {
    const [source, output] = splitLink(wire[0]);
    return [
      [
        { label: 'Insert a node…', keys: ['Tab'], run: () => openSearch(stage, { kind: 'insert', wire }, onScreen) },
        { label: 'Display this wire', run: () => toggleDisplay(source, output) },
        { label: 'Remove wire', run: () => disconnect(wire[1]) },
      ],
    ];
  }
  const node = own(place.level.nodes, item ?? '');
  if (item && !node) return [[all.cut, all.copy, all.duplicate, all.remove]];
  if (!item || !node)
    return [
      [all.add, all.frame, all.note],
      [all.paste, all.selectAll],
      [all.layOut, all.fitAll, all.climb],
    ];
  const ofGroups = [
    all.dive,
    { label: node.type === 'group' ? 'Use as a Function' : 'Use as a group', run: () => toggleFunction(item) },
    { label: 'Save to your library…', run: () => useGesture.setState({ saving: item }) },
  ];
  return [
    [all.replace, all.bypass, all.display, { label: 'Help', run: () => showPanel('help') }],
    opens(item) ? ofGroups : [],
    [all.group, all.frame],
    [all.cut, all.copy, all.duplicate, all.remove, all.dissolve],
  ];
}
