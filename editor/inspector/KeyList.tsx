import { X } from 'lucide-react';
import { IconButton } from '../ui/IconButton.tsx';
import type { Refusal } from './attempt.ts';
import { type Keyframes, setTyped, setValue, withKey, withoutKey } from './set-value.ts';
import type { Slot } from './slots.ts';
import { TextField } from './TextField.tsx';
import { numberText } from './wording.ts';

const EASES = ['linear', 'smooth', 'step'] as const;

interface Props {
  readonly label: string;
  readonly slot: Slot;
  readonly keyframes: Keyframes;
  onRefusal(refusal: Refusal): void;
}

export function KeyList({ label, slot, keyframes, onRefusal }: Props) {
  const { keys, ease = 'linear' } = keyframes;
  const move = (index: number, text: string): Refusal => {
    const time = text.trim() === '' ? Number.NaN : Number(text);
    if (!Number.isFinite(time)) return 'A time is a number of seconds.';
    if (keys.some(([at], other) => at === time && other !== index)) return `There is a key at ${time} s already.`;
    return setValue(slot, withKey({ ...keyframes, keys: keys.toSpliced(index, 1) }, time, keys[index][1]));
  };
  return (
    <div className="keys">
      {keys.map(([time, value], index) => (
        <div key={time}>
          <span className="number">
            <TextField
              label={`${label} key ${index + 1} time`}
              value={numberText(time, 4)}
              commit={(text) => move(index, text)}
              onRefusal={onRefusal}
            />
            <span className="unit">s</span>
          </span>
          <TextField
            label={`${label} key ${index + 1} value`}
            value={[value]
              .flat()
              .map((part) => numberText(part))
              .join(', ')}
            commit={(text) => setTyped(slot, text, time)}
            onRefusal={onRefusal}
          />
          <IconButton
            icon={X}
            label={`Remove ${label} key ${index + 1}`}
            onClick={() => onRefusal(setValue(slot, withoutKey(keyframes, index)))}
          />
        </div>
      ))}
      <div>
        <span className="muted">Between keys</span>
        <select
          className="field"
          aria-label={`${label} ease`}
          value={ease}
          onChange={({ target }) => onRefusal(setValue(slot, { keys, ease: EASES[target.selectedIndex] }))}
        >
          {EASES.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      </div>
    </div>
  );
}
