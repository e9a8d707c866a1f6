import { Code, FolderOpen, X } from 'lucide-react';
import { baseName } from '../../src/io/mesh-file.ts';
import { unitText } from '../../src/io/quantities.ts';
import { useEngine } from '../engine/state.ts';
import { showPanel } from '../shell/panels.ts';
import { IconButton } from '../ui/IconButton.tsx';
import type { Refusal } from './attempt.ts';
import { NumberField } from './NumberField.tsx';
import { setConstant, setTyped, setValue } from './set-value.ts';
import type { Constant, Slot } from './slots.ts';
import { TextField } from './TextField.tsx';

interface Props {
  readonly label: string;
  readonly slot: Slot;
  readonly value: Constant;
  onRefusal(refusal: Refusal): void;
}

const now = (): number => useEngine.getState().time;

/** The widget for a parameter's type. */
export function Control(props: Props) {
  const { label, slot, value, onRefusal } = props;
  const { decl } = slot;
  const number = { range: decl, onRelease: slot.structural, onRefusal };
  switch (decl.type) {
    case 'number':
    case 'int':
      return (
        <NumberField
          {...number}
          label={label}
          value={Number(value)}
          unit={unitText(decl.unit)}
          set={(next, gesture) => setConstant(slot, next, timeOf(gesture), gesture)}
          type={(text) => setTyped(slot, text, now())}
        />
      );
    case 'vector':
      return (
        <span className="vector">
          {[...'xyz'].map((axis, index) => (
            <NumberField
              {...number}
              key={axis}
              label={`${label} ${axis}`}
              value={(value as number[])[index]}
              digits={4}
              set={(next, gesture) =>
                setConstant(slot, (value as number[]).with(index, next), timeOf(gesture), gesture)
              }
              type={(text) => setTyped(slot, text, now(), index)}
            />
          ))}
        </span>
      );
    case 'boolean':
      return (
        <input
          type="checkbox"
          aria-label={label}
          checked={Boolean(value)}
          onChange={({ target }) => onRefusal(setValue(slot, target.checked))}
        />
      );
    case 'choice':
      return (
        <select
          className="field"
          aria-label={label}
          value={String(value)}
          onChange={({ target }) => onRefusal(setValue(slot, target.value))}
        >
          {[...new Set([...(decl.options ?? []), String(value)])].map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      );
    case 'file':
      return <FileControl {...props} />;
    case 'text':
      return decl.language ? (
        <button type="button" className="button" aria-label={`Edit ${label}`} onClick={() => showPanel('code')}>
          <Code size={13} /> Edit in the Code panel
        </button>
      ) : (
        <TextField
          multiline
          label={label}
          value={String(value)}
          commit={(text) => setValue(slot, text)}
          onRefusal={onRefusal}
        />
      );
  }
}

const gestureTimes = new WeakMap<object, number>();

/** One drag moves one key, even while time runs on. */
function timeOf(gesture: object = {}): number {
  if (!gestureTimes.has(gesture)) gestureTimes.set(gesture, now());
  return gestureTimes.get(gesture) as number;
}

function FileControl({ label, slot, value, onRefusal }: Props) {
  const name = baseName(String(value));
  const choose = async (): Promise<void> => onRefusal(await (await import('../files/meshes.ts')).chooseMeshFor(slot));
  return (
    <span className="file">
      <button type="button" className="button" aria-label={label} title={String(value)} onClick={choose}>
        <FolderOpen size={13} />
        <span>{name || 'Choose a mesh…'}</span>
      </button>
      {name && <IconButton icon={X} label={`Clear ${label}`} onClick={() => onRefusal(setValue(slot, ''))} />}
    </span>
  );
}
