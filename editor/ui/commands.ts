import { useEffect } from 'react';
import { isDragging } from './drag.ts';

export interface Command {
  readonly label: string;
  /** Such as `Ctrl+Shift+Z`, `Space` or `Delete`. Ctrl is Command on a Mac. Menus show the first. */
  readonly keys?: readonly string[];
  /** Its keys work while the user types in a field, too. */
  readonly whileTyping?: boolean;
  run(): void;
  enabled?(): boolean;
  checked?(): boolean;
}

export function keysText(keys: string): string {
  const isMac = navigator.platform.startsWith('Mac');
  return (isMac ? keys.replace('Ctrl+', '⌘').replace('Shift+', '⇧') : keys).replace('Arrow', '');
}

export function isTyping({ target }: Event): boolean {
  const field = 'textarea, select, [contenteditable], input:not([type=checkbox], [type=range], [type=radio])';
  return target instanceof Element && target.closest(field) !== null;
}

function keysOf({ ctrlKey, metaKey, shiftKey, altKey, key }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

/** Runs commands on their keys while the component is mounted, and while `applies` holds. */
export function useShortcuts(commands: readonly Command[], applies?: (event: KeyboardEvent) => boolean): void {
  useEffect(() => {
    const react = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || !event.key || document.querySelector('dialog[open]') || applies?.(event) === false)
        return;
      const command = commands.find(({ keys }) => keys?.includes(keysOf(event)));
      // A list takes letters and arrows, but has no undo of its own.
      const isSpare = event.target instanceof HTMLSelectElement && (event.ctrlKey || event.metaKey);
      if (!command || (isTyping(event) && !isSpare && !command.whileTyping)) return;
      event.preventDefault();
      // What a drag is about must not change under it.
      if (!isDragging() && command.enabled?.() !== false) command.run();
    };
    addEventListener('keydown', react);
    return () => removeEventListener('keydown', react);
  }, [commands, applies]);
}

/** Keys follow the pointer, so a list that was picked from lets go of them once the pointer leaves its panel. */
export function releaseListOnLeaving({ target }: PointerEvent): void {
  const list = document.activeElement;
  const panel = target instanceof Element && target.closest('.panel');
  if (list instanceof HTMLSelectElement && panel && !panel.contains(list)) list.blur();
}
