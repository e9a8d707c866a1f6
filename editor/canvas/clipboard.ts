import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { copyNodes, pasteNodes } from '../../src/graph/fragment.ts';
import { type Point, setLayout } from '../../src/graph/layout.ts';
import { FORMAT, type Graph, own, splitLink } from '../../src/graph/schema.ts';
import { select } from '../document/store.ts';
import { withWholeLibrary } from '../library/whole-library.ts';
import { editBoard, selected, withContents } from './actions.ts';
import { positionsOf } from './arrange.ts';
import { type Board, boxAt, currentBoard } from './board.ts';
import { type Box, boundsOf } from './geometry.ts';

const DUPLICATE_OFFSET = 32;

/** For browsers that refuse the system's clipboard. */
let lastCopied: Graph | undefined;

function copyOf(board: Board): Graph {
  const layout = new Map<string, unknown>([...board.positions, ...board.annotations]);
  return copyNodes(board.place, withContents(board, selected(board)), layout);
}

export function copy(): void {
  lastCopied = copyOf(currentBoard());
  navigator.clipboard?.writeText(serializeGraph(lastCopied)).catch(() => {});
}

/** `text` is the system clipboard's: copied nodes, or a whole graph. Without it, this pastes what the page last copied. */
export function paste(at: Point, text?: string): void {
  withWholeLibrary(() =>
    editBoard('Paste', (editor) => {
      const fragment = text?.includes(FORMAT) ? parseGraph(text, 'The clipboard') : lastCopied;
      if (!fragment) throw new InputError('The clipboard holds no nodes. Copy some first.');
      select([...pasteNodes(editor, laidOut(fragment), at).values()]);
    }),
  );
}

export async function pasteFromMenu(at: Point): Promise<void> {
  paste(at, await navigator.clipboard?.readText().catch(() => undefined));
}

/** Unlike a paste, the copies read what the originals read. */
export function duplicate(): void {
  editBoard('Duplicate', (editor, board) => {
    const { left, top } = boundsOf(selected(board).map((id) => boxAt(board, id) as Box));
    const ids = pasteNodes(editor, copyOf(board), [left + DUPLICATE_OFFSET, top + DUPLICATE_OFFSET]);
    for (const [old, id] of ids) {
      const links = Object.entries(own(board.place.level.nodes, old)?.inputs ?? {});
      for (const [input, from] of links) if (!ids.has(splitLink(from)[0])) editor.link(from, `${id}.${input}`);
    }
    select([...ids.values()]);
  });
}

function laidOut(graph: Graph): Graph {
  const placed = { ...graph };
  setLayout(placed, '', positionsOf({ graph, level: graph, catalog: library }, ''));
  return placed;
}
