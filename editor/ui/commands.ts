import { useEffect } from 'react';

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
      if (!command || (isTyping(event) && !command.whileTyping)) return;
      event.preventDefault();
      if (command.enabled?.() !== false) command.run();
    };
    addEventListener('keydown', react);
    return () => removeEventListener('keydown', react);
  }, [commands, applies]);
}
