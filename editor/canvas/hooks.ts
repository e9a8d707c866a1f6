import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { useDocument } from '../document/store.ts';
import { useEditCommands } from '../shell/edit-commands.ts';
import { isTyping, useShortcuts } from '../ui/commands.ts';
import { isDragging } from '../ui/drag.ts';
import { selected } from './actions.ts';
import { boxAt, currentBoard } from './board.ts';
import { paste } from './clipboard.ts';
import { type commandsFor, fit } from './commands.ts';
import { useGesture } from './gesture.ts';
import { dragNode, dropSelection, onDoubleClick, onPress } from './pointer.ts';
import { Stage, type View } from './stage.ts';

/** Where the user left each level of each document. */
const views = new Map<string, View>();

export function useStage() {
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
export function useViews(stage: Stage | undefined, prefix: string): void {
  const key = `${useDocument((state) => state.opened)} ${prefix}`;
  useLayoutEffect(() => {
    if (!stage) return;
    const view = views.get(key);
    if (view) stage.view = view;
    else fit(stage, [], true);
    return () => void views.set(key, stage.view);
  }, [stage, key]);
  const active = useDocument((state) => state.selection.at(-1));
  useEffect(() => {
    const boxes = active ? selected().flatMap((id) => boxAt(currentBoard(), id) ?? []) : [];
    if (stage && boxes.length && !boxes.some((box) => stage.isInView(box))) fit(stage, selected(), true);
  }, [stage, active]);
}

/** Keys go to the canvas while the pointer is over it. Over no panel, they go by the focus. */
export function useKeys(stage: Stage | undefined, commands: ReturnType<typeof commandsFor> | undefined): void {
  const applies = useCallback(
    ({ target, key }: Event & { key?: string }): boolean => {
      const { search, menu } = useGesture.getState();
      const activates = key === 'Enter' && target instanceof HTMLButtonElement;
      const panel = stage?.container.parentElement;
      const aimedAt = document.querySelector('.panel:hover') ?? document.activeElement?.closest('.panel');
      return !search && !menu && !activates && aimedAt === panel;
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
      if (stage && applies(event) && !isTyping(event) && !isDragging())
        paste(stage.toBoard(stage.aim), event.clipboardData?.getData('text/plain'));
    };
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, [stage, applies]);
}

export function useEditMenu(all: ReturnType<typeof commandsFor> | undefined): void {
  useEffect(() => {
    if (!all) return;
    const sections = [
      [all.cut, all.copy, all.paste, all.duplicate, all.remove, all.selectAll],
      [all.add, all.replace, all.bypass, all.display],
      [all.group, all.frame, all.note, all.layOut],
    ];
    useEditCommands.setState({ sections });
    return () => useEditCommands.setState({ sections: [] });
  }, [all]);
}
