import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { GraphEditor } from '../../src/graph/edits.ts';
import { renameParam, renameSocket, type Side, unexposeParam } from '../../src/graph/interface.ts';
import { isFormula } from '../../src/graph/params.ts';
import { type Graph, type Group, own } from '../../src/graph/schema.ts';
import type { OpenLevel } from '../document/place.ts';
import { useDocument } from '../document/store.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { wireColour } from '../ui/wire-colours.ts';
import { attempt, type Refusal, setOptional } from './attempt.ts';
import { Declaration } from './Declaration.tsx';
import { ParamRow, type RowAction } from './ParamRow.tsx';
import { exposedSlot, type Slot } from './slots.ts';
import { TextField } from './TextField.tsx';

export type Change = (label: string, work: (editor: GraphEditor) => void) => Refusal;

/** The graph or the open group itself: its title, exposed parameters and sockets. */
export function LevelInspector({ place }: { place: OpenLevel }) {
  const level = place.level as Group | Graph;
  const isGroup = place.path.length > 0;
  const saved = useDocument((state) => state.saved);
  const [opening] = useState(place.graph);
  const [editing, setEditing] = useState<string>();
  const change: Change = (label, work) => attempt(label, work, { path: place.path });
  const describe = (key: 'title' | 'help') => (text: string) =>
    change(`Set the ${key}`, (editor) => setOptional(editor.level as Group, key, text.trim()));
  const slotOf = (name: string): Slot => {
    const slot = exposedSlot(place, name);
    // At the top a value is its own default, so Reset goes back to the one in the file.
    const first = isGroup ? undefined : own((saved ?? opening).params, name)?.default;
    return first === undefined || JSON.stringify(first) === JSON.stringify(slot.value)
      ? slot
      : { ...slot, initial: first };
  };
  const actions = ({ name, value, initial }: Slot): RowAction[] => [
    { label: 'Edit name, help and range', run: () => void setEditing(name) },
    ...(isGroup && initial !== undefined && !isFormula(value)
      ? [
          {
            label: "Make it the group's default",
            run: () => change('Set a default', (editor) => editor.set(name, value)),
          },
        ]
      : []),
    { label: 'Stop exposing', run: () => change(`Stop exposing ${name}`, (editor) => unexposeParam(editor, name)) },
  ];
  const rename = (name: string, wanted: string): Refusal => {
    const refusal = change(`Rename ${name}`, (editor) => renameParam(editor, name, wanted));
    if (!refusal) setEditing(wanted);
    return refusal;
  };
  const params = Object.entries(level.params ?? {});
  const kind = isGroup ? 'Group' : 'Graph';
  return (
    <>
      <header>
        <TextField
          className="title"
          label={`${kind} title`}
          placeholder={place.name || 'Untitled graph'}
          value={level.title ?? ''}
          commit={describe('title')}
        />
      </header>
      <TextField
        multiline
        className="about"
        label={`${kind} help`}
        placeholder={`What this ${kind.toLowerCase()} does`}
        value={level.help ?? ''}
        commit={describe('help')}
      />
      <section aria-label="Parameters">
        {params.map(([name, decl]) => {
          const slot = slotOf(name);
          return (
            <ParamRow key={name} slot={slot} actions={actions(slot)}>
              {editing === name && (
                <Declaration
                  name={name}
                  decl={decl}
                  change={change}
                  rename={(wanted) => rename(name, wanted)}
                  onDone={() => setEditing(undefined)}
                />
              )}
            </ParamRow>
          );
        })}
        {params.length === 0 && (
          <p className="about">
            Select a node to set its parameters. To bring one here, choose Expose in the menu at the end of its row.
          </p>
        )}
      </section>
      {isGroup && <Sockets side="inputs" group={level as Group} change={change} />}
      {isGroup && <Sockets side="outputs" group={level as Group} change={change} />}
    </>
  );
}

function Sockets({ side, group, change }: { side: Side; group: Group; change: Change }) {
  const title = side === 'inputs' ? 'Input' : 'Output';
  const sockets = Object.entries<{ type: string; help?: string }>(group[side] ?? {});
  const rename = (name: string, wanted?: string): Refusal =>
    change(`${wanted === undefined ? 'Remove' : 'Rename'} ${name}`, (editor) =>
      renameSocket(editor, side, name, wanted),
    );
  return (
    sockets.length > 0 && (
      <section aria-label={`${title}s`}>
        <h3>{title}s</h3>
        {sockets.map(([name, { type, help }]) => (
          <div key={name} className="group-socket" title={help}>
            <span className="dot" style={{ background: wireColour(type.split('|')[0]) }} />
            <TextField label={`${title} ${name}`} value={name} commit={(text) => rename(name, text.trim())} />
            <span className="type">{type}</span>
            <IconButton icon={Trash2} label={`Remove ${title.toLowerCase()} ${name}`} onClick={() => rename(name)} />
          </div>
        ))}
      </section>
    )
  );
}
