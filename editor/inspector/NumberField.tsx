import { type PointerEvent, useState } from 'react';
import { undo, useDocument } from '../document/store.ts';
import { followDrag } from '../ui/drag.ts';
import type { Refusal } from './attempt.ts';
import { type Range, scrubbed } from './scrub.ts';
import { TextField } from './TextField.tsx';
import { numberText } from './wording.ts';

interface Props {
  readonly label: string;
  readonly value: number;
  readonly range: Range;
  readonly unit?: string;
  readonly digits?: number;
  /** A drag is stored only at its end, since each value would recompile. */
  readonly onRelease?: boolean;
  set(value: number, gesture?: object): Refusal;
  type(text: string): Refusal;
  onRefusal(refusal: Refusal): void;
}

const FINE = 0.1;

/** Click to type, or drag sideways. */
export function NumberField({ label, value, range, unit, digits, onRelease, set, type, onRefusal }: Props) {
  const [dragged, setDragged] = useState<number>();
  const press = (event: PointerEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const field = event.currentTarget;
    if (event.button !== 0 || document.activeElement === field) return;
    event.preventDefault();
    (document.activeElement as HTMLElement | null)?.blur();
    field.setPointerCapture(event.pointerId);
    const gesture = {};
    let [x, pixels, latest] = [event.clientX, 0, value];
    followDrag(event, {
      move({ clientX, shiftKey }) {
        pixels += (clientX - x) * (shiftKey ? FINE : 1);
        x = clientX;
        const next = scrubbed(range, value, pixels);
        if (next !== latest && !onRelease) onRefusal(set(next, gesture));
        latest = next;
        setDragged(next);
      },
      end(_, moved) {
        setDragged(undefined);
        if (!moved) field.focus();
        else if (onRelease) onRefusal(set(latest, gesture));
      },
      cancel() {
        setDragged(undefined);
        if (useDocument.getState().past.at(-1)?.gesture === gesture) undo();
      },
    });
  };
  const shown = dragged ?? value;
  const { min = Number.NaN, max = Number.NaN } = range;
  const share = (shown - min) / (max - min);
  return (
    <span className="number">
      {share >= 0 && range.type !== 'int' && (
        <span className="share" style={{ width: `${100 * Math.min(1, share)}%` }} />
      )}
      <TextField
        label={label}
        value={numberText(shown, digits)}
        commit={type}
        onRefusal={onRefusal}
        onPointerDown={press}
        onFocus={({ target }) => target.select()}
      />
      {unit && <span className="unit">{unit}</span>}
    </span>
  );
}
