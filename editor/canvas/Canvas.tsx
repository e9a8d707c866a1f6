import './canvas.css';
import { useLayoutEffect, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { useDocument } from '../document/store.ts';
import { SaveToLibrary } from '../library/SaveToLibrary.tsx';
import { MenuList } from '../ui/Menu.tsx';
import { type Board, currentBoard, useBoard } from './board.ts';
import { CanvasBar } from './CanvasBar.tsx';
import { commandsFor } from './commands.ts';
import { plus } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { useEditMenu, useKeys, useStage, useViews } from './hooks.ts';
import { NodeCard } from './NodeCard.tsx';
import { Search } from './Search.tsx';
import { Underlay } from './Underlay.tsx';

/** The board with a drag under way applied. */
function useShownBoard(): Board {
  const [board, moving] = [useBoard(), useGesture((state) => state.moving)];
  return useMemo(() => {
    if (!moving) return board;
    const { ids, by } = moving;
    const positions = new Map([...board.positions].map(([id, at]) => [id, ids.has(id) ? plus(at, by) : at]));
    const annotations = new Map(
      [...board.annotations].map(([id, note]) => [id, ids.has(id) ? { ...note, at: plus(note.at, by) } : note]),
    );
    return { ...board, positions, annotations };
  }, [board, moving]);
}

function Popups() {
  const [search, menu, pointer] = [
    useGesture((state) => state.search),
    useGesture((state) => state.menu),
    useGesture((state) => state.pointer),
  ];
  const saving = useGesture((state) => state.saving);
  if (saving)
    return (
      <SaveToLibrary
        id={saving}
        title={currentBoard().cards.get(saving)?.title ?? ''}
        onClose={() => useGesture.setState({ saving: undefined })}
      />
    );
  if (search) return <Search {...search} />;
  if (menu)
    return (
      <MenuList at={menu.onScreen} sections={menu.sections} onClose={() => useGesture.setState({ menu: undefined })} />
    );
  if (!pointer?.refusal) return null;
  const [x, y] = pointer.onScreen;
  return createPortal(
    <p
      className="refusal floating"
      role="tooltip"
      style={{ left: Math.min(x + 14, innerWidth - 330), bottom: innerHeight - y + 12 }}
    >
      {pointer.refusal}
    </p>,
    document.body,
  );
}

export default function Canvas() {
  const { container, stage, hosts } = useStage();
  const board = useShownBoard();
  const commands = useMemo(() => stage && commandsFor(stage), [stage]);
  const isOpen = useDocument((state) => state.opened > 0);
  useViews(stage, board.place.prefix);
  useKeys(stage, commands);
  useEditMenu(commands);
  useLayoutEffect(() => stage?.follow(board.positions), [stage, board]);
  return (
    <div className="panel graph">
      <CanvasBar place={board.place} commands={commands} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus, for its keys */}
      <div ref={container} className="canvas" role="application" aria-label="Node canvas" tabIndex={0} />
      {isOpen && board.cards.size + board.annotations.size === 0 && (
        <p className="hint">
          Press <b>Tab</b>, or double-click, to add a node.
        </p>
      )}
      {stage && createPortal(<Underlay board={board} />, stage.underlay)}
      {[...board.cards].map(
        ([id, card]) =>
          hosts.has(id) &&
          createPortal(<NodeCard card={card} prefix={board.place.prefix} />, hosts.get(id) as HTMLElement, id),
      )}
      <Popups />
    </div>
  );
}
