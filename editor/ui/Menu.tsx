import { Check } from 'lucide-react';
import { type KeyboardEvent, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';
import { type Command, keysText } from './commands.ts';
import { keepOnScreen, useDismissal } from './floating.ts';

/** Sections of commands, with a line between each two. */
export type Sections = readonly (readonly Command[])[];

export function MenuList({
  at,
  sections,
  onClose,
}: {
  at: readonly [number, number];
  sections: Sections;
  onClose(): void;
}) {
  const list = useRef<HTMLDivElement>(null);
  useDismissal(list, onClose);
  useLayoutEffect(() => {
    keepOnScreen(list.current as HTMLElement, at);
    list.current?.focus();
  }, [at]);
  const walk = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
    if (step) items.at(Math.max(-1, items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
    event.stopPropagation();
  };
  const item = ({ label, keys, run, enabled, checked }: Command) => (
    <button
      key={label}
      type="button"
      role="menuitem"
      disabled={enabled?.() === false}
      onClick={() => {
        onClose();
        run();
      }}
    >
      <span className="tick">{checked?.() && <Check size={13} />}</span>
      {label}
      <kbd aria-hidden>{keys && keysText(keys[0])}</kbd>
    </button>
  );
  return createPortal(
    <div ref={list} className="menu floating" role="menu" tabIndex={-1} onKeyDown={walk}>
      {sections.map((section) => section.length > 0 && <section key={section[0].label}>{section.map(item)}</section>)}
    </div>,
    document.body,
  );
}

/** The one menu of the bar that is open. */
const useBar = create<{ title?: string; at?: readonly [number, number] }>(() => ({}));
const closeBar = (): void => useBar.setState({ title: undefined });

/** A title in a menu bar, and its commands. */
export function Menu({ title, sections }: { title: string; sections: Sections }) {
  const at = useBar((bar) => (bar.title === title ? bar.at : undefined));
  const open = (button: HTMLElement): void => {
    const { left, bottom } = button.getBoundingClientRect();
    useBar.setState({ title, at: [left, bottom + 2] });
  };
  return (
    <>
      <button
        type="button"
        className="menu-title"
        aria-haspopup="menu"
        aria-expanded={Boolean(at)}
        onClick={({ currentTarget }) => (at ? closeBar() : open(currentTarget))}
        onPointerEnter={({ currentTarget }) => useBar.getState().title && !at && open(currentTarget)}
      >
        {title}
      </button>
      {at && <MenuList at={at} sections={sections} onClose={closeBar} />}
    </>
  );
}
