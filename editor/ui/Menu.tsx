import { Check } from 'lucide-react';
import { type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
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

/** A title in a menu bar, and its commands. */
export function Menu({ title, sections }: { title: string; sections: Sections }) {
  const [at, setAt] = useState<[number, number]>();
  const open = (button: HTMLElement): void => {
    const { left, bottom } = button.getBoundingClientRect();
    setAt([left, bottom + 2]);
  };
  return (
    <>
      <button
        type="button"
        className="menu-title"
        aria-haspopup="menu"
        aria-expanded={Boolean(at)}
        onClick={(event) => open(event.currentTarget)}
      >
        {title}
      </button>
      {at && <MenuList at={at} sections={sections} onClose={() => setAt(undefined)} />}
    </>
  );
}
