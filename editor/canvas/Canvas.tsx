import './canvas.css';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useDocument } from '../document/store.ts';
import { isTyping, useShortcuts } from '../ui/commands.ts';
import { MenuList } from '../ui/Menu.tsx';
import { selected } from './actions.ts';
import { type Board, boxAt, currentBoard, useBoard } from './board.ts';
import { CanvasBar } from './CanvasBar.tsx';
import { paste } from './clipboard.ts';
import { commandsFor, fit } from './commands.ts';
import { plus } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { NodeCard } from './NodeCard.tsx';
import { dragNode, dropSelection, onDoubleClick, onPress } from './pointer.ts';
import { Search } from './Search.tsx';
import { Stage, type View } from './stage.ts';
import { Underlay } from './Underlay.tsx';

/** A level opens no smaller than can be read. */
const READABLE_ZOOM = 0.62;
/** Where the user left each level of each document. */
const views = new Map<string, View>();

function useStage() {
  const container = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<Stage>();
  const [hosts, setHosts] = useState<ReadonlyMap<string, HTMLElement>>(new Map());
  useLayoutEffect(() => {
    const element = container.current as HTMLElement;
    const made = new Stage(element, { hosts: setHosts, drag: dragNode, drop: dropSelection });
    const done = new AbortController();
    const options = { capture: true, signal: done.signal };
    element.addEventListener('pointerdown', (event) => onPress(made, event), options);
    element.addEventListener('dblclick', (event) => onDoubleClick(made, event), options);
    element.addEventListener('contextmenu', (event) => isTyping(event) || event.preventDefault(), options);
    addEventListener(
      'pointermove',
      ({ clientX, clientY }) => Object.assign(made, { pointer: [clientX, clientY] }),
      options,
    );
    setStage(made);
    return () => {
      done.abort();
      made.destroy();
    };
  }, []);
  return { container, stage, hosts };
}

/** Each level keeps its pan and zoom. A node that is selected from elsewhere is brought into view. */
function useViews(stage: Stage | undefined, prefix: string): void {
  const key = `${useDocument((state) => state.opened)} ${prefix}`;
  useLayoutEffect(() => {
    if (!stage) return;
    const view = views.get(key);
    if (view) stage.view = view;
    else fit(stage, [], READABLE_ZOOM);
    return () => void views.set(key, stage.view);
  }, [stage, key]);
  const active = useDocument((state) => state.selection.at(-1));
  useEffect(() => {
    const boxes = active ? selected().flatMap((id) => boxAt(currentBoard(), id) ?? []) : [];
    if (stage && boxes.length && !boxes.some((box) => stage.isInView(box))) fit(stage, selected(), READABLE_ZOOM);
  }, [stage, active]);
}

/** Keys go to the canvas while the pointer is over it, or it has the focus. */
function useKeys(stage: Stage | undefined, commands: ReturnType<typeof commandsFor> | undefined): void {
  const applies = useCallback(
    ({ target, key }: Event & { key?: string }): boolean => {
      const { search, menu } = useGesture.getState();
      const activates = key === 'Enter' && target instanceof HTMLButtonElement;
      return !search && !menu && !activates && (stage?.container.matches(':hover, :focus-within') ?? false);
    },
    [stage],
  );
  // The paste event brings the system's clipboard with no permission asked, but only if its keys are left alone.
  const shortcuts = useMemo(
    () => Object.values(commands ?? {}).filter((command) => command !== commands?.paste),
    [commands],
  );
  useShortcuts(shortcuts, applies);
  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      if (stage && applies(event) && !isTyping(event))
        paste(stage.toBoard(stage.aim), event.clipboardData?.getData('text/plain'));
    };
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, [stage, applies]);
}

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
