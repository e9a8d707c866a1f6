import { Cable, Diamond, EllipsisVertical, Hammer, Link2, RotateCcw, Unplug } from 'lucide-react';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { isFormula, rangeText } from '../../src/graph/params.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { unitText } from '../../src/io/quantities.ts';
import { edit, goTo } from '../document/store.ts';
import { useEngine } from '../engine/state.ts';
import type { Command } from '../ui/commands.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { MenuList } from '../ui/Menu.tsx';
import { type Refusal, refusalOf } from './attempt.ts';
import { Control } from './Control.tsx';
import { KeyList } from './KeyList.tsx';
import { expressionOf, keyframesOf, keyIndexAt, resetValue, setTyped, setValue, toggleKey } from './set-value.ts';
import { type Constant, type Slot, sourceOf, valueAt } from './slots.ts';
import { Problem, TextField } from './TextField.tsx';
import { valueText } from './wording.ts';

export interface RowAction {
  readonly label: string;
  run(): Refusal;
}

interface Props {
  readonly slot: Slot;
  readonly actions?: readonly RowAction[];
  readonly children?: ReactNode;
}

const STRUCTURAL = 'Structural: a change recompiles the graph.';

/** One parameter. If it is bound to an exposed one, the controls are those of that. */
export function ParamRow({ slot: own, actions = [], children }: Props) {
  const { name } = own;
  const found = sourceOf(own);
  const slot = { ...found, structural: found.structural || own.structural };
  const { decl, wire } = slot;
  const time = useEngine((state) => (isFormula(slot.value) ? state.time : 0));
  const [refusal, setRefusal] = useState<Refusal>();
  const [menuAt, setMenuAt] = useState<[number, number]>();
  const [isTyping, setTyping] = useState(false);
  let value = undefined as Constant | undefined;
  const fault = refusalOf(() => {
    value = valueAt(slot, time);
  });
  const [expression, keyframes] = [expressionOf(slot.value), keyframesOf(slot.value)];
  const isNumeric = ['number', 'int', 'vector'].includes(decl.type);
  const asText = expression !== undefined || isTyping || (isNumeric && value === undefined);
  const unit = unitText(decl.unit);
  const command = ({ label, run }: RowAction): Command => ({ label, run: () => setRefusal(run()) });
  const fixed = value;
  const general: (RowAction | false)[] = [
    own.initial !== undefined && { label: 'Reset to default', run: () => resetValue(own) },
    !wire && !asText && !decl.language && { label: 'Type an expression', run: () => void setTyping(true) },
    fixed !== undefined && isFormula(own.value) && { label: 'Keep just the value', run: () => setValue(own, fixed) },
  ];
  const sections = [general.filter((action) => action !== false).map(command), actions.map(command)];
  const openMenu = (event: MouseEvent): void => {
    event.preventDefault();
    const { left, bottom } = event.currentTarget.getBoundingClientRect();
    if (sections.flat().length) setMenuAt([left, bottom + 2]);
  };
  const type = (text: string): Refusal => {
    const isWord = !isNumeric && decl.type !== 'boolean' && !text.startsWith('=');
    const reason = isWord ? setValue(slot, text) : setTyped(slot, text, time);
    if (!reason) setTyping(false);
    return reason;
  };
  return (
    <div className={`param ${keyframes ? 'animated' : ''}`} data-param={name}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the button at the row's end opens the same menu */}
      <div className="name" onContextMenu={openMenu}>
        <span title={[name, own.decl.help, rangeText(decl)].filter(Boolean).join('\n')}>
          {name}
          {decl.type === 'vector' && unit && <span className="unit"> {unit}</span>}
        </span>
        {slot.structural && (
          <span className="mark" role="img" aria-label="structural" title={STRUCTURAL}>
            <Hammer size={10} />
          </span>
        )}
        {own.initial !== undefined && found === own && !decl.language && (
          <IconButton
            icon={RotateCcw}
            className="reset"
            label={`Reset ${name}`}
            onClick={() => setRefusal(resetValue(own))}
          />
        )}
      </div>
      <div className="control">
        {wire ? (
          <Wired slot={slot} wire={wire} />
        ) : asText ? (
          <TextField
            multiline
            className="expression"
            label={name}
            autoFocus={isTyping}
            onFocus={({ target }) => target.select()}
            onKeyDown={({ key }) => key === 'Escape' && setTyping(false)}
            value={expression === undefined && !isTyping ? valueText(slot.value as Constant) : `=${expression ?? ''}`}
            commit={type}
            onRefusal={setRefusal}
          />
        ) : (
          <Control label={name} slot={slot} value={value ?? String(slot.value)} onRefusal={setRefusal} />
        )}
      </div>
      <div className="tools">
        {isNumeric && !slot.structural && !wire && expression === undefined && (
          <IconButton
            icon={Diamond}
            className={keyframes && keyIndexAt(keyframes, time) >= 0 ? 'keyed' : ''}
            label={`Keyframe ${name}`}
            title="Add or remove a keyframe at the current time"
            pressed={Boolean(keyframes && keyIndexAt(keyframes, time) >= 0)}
            onClick={() => setRefusal(toggleKey(slot, useEngine.getState().time))}
          />
        )}
        <IconButton
          icon={EllipsisVertical}
          label={`Options of ${name}`}
          disabled={sections.flat().length === 0}
          onClick={openMenu}
        />
      </div>
      {expression !== undefined && !wire && !fault && (
        <output className="note">{value === undefined ? 'follows a wire' : `${valueText(value)} ${unit}`}</output>
      )}
      {found !== own && (
        <button
          type="button"
          className="note link"
          title="It is set there, so a change reaches all that reads it."
          onClick={() => goTo(slot.place.path, slot.id === undefined ? [] : [slot.id])}
        >
          <Link2 size={11} /> {slot.id ?? 'graph'} › {slot.name}
        </button>
      )}
      {keyframes && !wire && <KeyList label={name} slot={slot} keyframes={keyframes} onRefusal={setRefusal} />}
      <Problem text={refusal ?? (wire ? undefined : fault)} />
      {children}
      {menuAt && <MenuList at={menuAt} sections={sections} onClose={() => setMenuAt(undefined)} />}
    </div>
  );
}

function Wired({ slot: { place, id, name }, wire }: { slot: Slot; wire: string }) {
  const disconnect = (): boolean =>
    edit('Disconnect', (editor) => editor.disconnect(`${id}.${name}`), { path: place.path });
  return (
    <span className="wired">
      <button type="button" title={`Wired from ${wire}`} onClick={() => goTo(place.path, [splitLink(wire)[0]])}>
        <Cable size={13} />
        <span>from {wire}</span>
      </button>
      <IconButton icon={Unplug} label={`Disconnect ${name}`} onClick={disconnect} />
    </span>
  );
}
