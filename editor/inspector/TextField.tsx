import { type InputHTMLAttributes, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { useDocument } from '../document/store.ts';
import type { Refusal } from './attempt.ts';

type Element = HTMLInputElement | HTMLTextAreaElement;

interface Props extends Omit<InputHTMLAttributes<Element>, 'value' | 'onChange'> {
  readonly label: string;
  readonly value: string;
  /** It wraps, and Shift+Enter starts a new line. */
  readonly multiline?: boolean;
  commit(text: string): Refusal;
  /** Where to show a refusal, if not under the field. */
  onRefusal?(refusal: Refusal): void;
}

export function Problem({ text }: { text: Refusal }) {
  return (
    text && (
      <p className="problem" role="alert">
        {text}
      </p>
    )
  );
}

/** Text that is stored on Enter or on leaving it. A refused draft stays, beside the reason, until Escape. */
export function TextField({ label, value, multiline, commit, onRefusal, className = '', onKeyDown, ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<Refusal>();
  const unsent = useRef<() => Refusal>(undefined);
  const settle = (reason: Refusal): void => {
    unsent.current = undefined;
    setRefusal(reason);
    onRefusal?.(reason);
    if (!reason) setDraft(undefined);
  };
  const send = (): Refusal => {
    if (!unsent.current) return refusal;
    unsent.current = undefined;
    const reason = commit(draft ?? value);
    settle(reason);
    return reason;
  };
  // A click that selects another node removes the field before it loses the focus.
  useEffect(() => {
    const { opened } = useDocument.getState();
    return () => {
      if (useDocument.getState().opened === opened) unsent.current?.();
    };
  }, []);
  // A new value, as from a drag or Undo, ends a refused draft.
  useEffect(() => {
    if (refusal && !unsent.current) settle(undefined);
  }, [value]);
  const react = (event: KeyboardEvent<Element>): void => {
    onKeyDown?.(event);
    if (event.key === 'Escape') settle(undefined);
    else if (event.key !== 'Enter' || event.nativeEvent.isComposing || (multiline && event.shiftKey)) return;
    event.preventDefault();
    if (event.key === 'Escape' || !send()) event.currentTarget.blur();
  };
  const Tag = multiline ? 'textarea' : 'input';
  return (
    <>
      <Tag
        {...rest}
        className={`field ${className}`}
        aria-label={label}
        aria-invalid={Boolean(refusal)}
        spellCheck={false}
        autoComplete="off"
        value={draft ?? value}
        onChange={({ target }) => {
          const text = target.value;
          setDraft(text);
          unsent.current = () => commit(text);
        }}
        onKeyDown={react}
        onBlur={send}
      />
      {!onRefusal && <Problem text={refusal} />}
    </>
  );
}
