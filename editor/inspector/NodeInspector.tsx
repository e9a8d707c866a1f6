import { CircleHelp, LogIn, Plus } from 'lucide-react';
import { useState } from 'react';
import { declaredSignature } from '../../src/graph/declared.ts';
import { freshName, type GraphEditor } from '../../src/graph/edits.ts';
import { addConstant, exposeParam, removeConstant } from '../../src/graph/interface.ts';
import { isFormula } from '../../src/graph/params.ts';
import { type GraphNode, own } from '../../src/graph/schema.ts';
import { signatureOf, takesConstants } from '../../src/graph/signature.ts';
import type { OpenLevel } from '../document/place.ts';
import { goTo } from '../document/store.ts';
import { messageFor } from '../engine/fault-text.ts';
import { type Fault, useEngine } from '../engine/state.ts';
import { showPanel } from '../shell/panels.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { attempt, type Refusal, refusalOf, setOptional } from './attempt.ts';
import { ParamRow, type RowAction } from './ParamRow.tsx';
import { bypassSlot, nodeSlot, type Slot } from './slots.ts';
import { Problem, TextField } from './TextField.tsx';

interface Props {
  readonly place: OpenLevel;
  readonly id: string;
}

const CONSTANTS = { number: 0, vector: [0, 0, 0], boolean: false };

export function NodeInspector({ place, id }: Props) {
  const node = place.level.nodes[id];
  const signature = declaredSignature(id, place);
  const change = (label: string, work: (editor: GraphEditor) => void): Refusal =>
    attempt(label, work, { path: place.path });
  const declared = Object.keys(signature?.params ?? {});
  const others = Object.keys(node.params ?? {}).filter((name) => !declared.includes(name));
  const exposing = ({ name, decl, value, wire }: Slot): RowAction[] => {
    if (wire || decl.language || (isFormula(value) && 'param' in value)) return [];
    const label = `Expose on the ${place.path.length ? 'group' : 'graph'}`;
    return [{ label, run: () => change(`Expose ${name}`, (editor) => exposeParam(editor, id, name, decl, value)) }];
  };
  const row = (name: string, ...more: RowAction[]) => {
    const slot = nodeSlot(place, id, name);
    return <ParamRow key={name} slot={slot} actions={[...exposing(slot), ...more]} />;
  };
  const removing = (name: string): RowAction => ({
    label: 'Remove',
    run: () => change(`Remove ${name}`, (editor) => removeConstant(editor, id, name)),
  });
  return (
    <>
      <header>
        <TextField
          className="title"
          label="Node label"
          placeholder={signature?.label ?? node.type}
          value={node.label ?? ''}
          commit={(text) => change('Rename', ({ level }) => setOptional(level.nodes[id], 'label', text.trim()))}
        />
        {node.group !== undefined && signature && (
          <IconButton icon={LogIn} label="Open the group" onClick={() => goTo([...place.path, id])} />
        )}
        <IconButton icon={CircleHelp} label="Help on this node" onClick={() => showPanel('help')} />
      </header>
      <p className="identity">
        {[...new Set([id, node.group === undefined ? node.type : `${node.type} ${node.group}`])].join(' · ')}
      </p>
      {signature?.help && <p className="about">{signature.help}</p>}
      <Faults place={place} id={id} />
      {signature && (
        <section aria-label="Parameters">
          {declared.map((name) => row(name))}
          {node.bypass !== undefined && <ParamRow slot={bypassSlot(place, id)} />}
          {declared.length + others.length === 0 && <p className="about">It has no parameters.</p>}
        </section>
      )}
      {takesConstants(node) ? (
        <section aria-label="Constants">
          <h3>Constants</h3>
          {others.map((name) => row(name, removing(name)))}
          <NewConstant
            node={node}
            add={(name, value) => change('Add a constant', (editor) => addConstant(editor, id, name, value))}
          />
        </section>
      ) : (
        (others.length > 0 || !signature) && <RawParams node={node} names={others} />
      )}
    </>
  );
}

function Faults({ place, id }: Props) {
  const path = place.prefix + id;
  const [fault, warnings] = [useEngine((state) => state.fault), useEngine((state) => state.warnings)];
  const notes = useEngine((state) => state.advice)?.notes ?? [];
  const textsOf = (all: readonly Fault[]): string[] => [
    ...new Set(all.flatMap((each) => messageFor(path, each) ?? [])),
  ];
  return (
    <>
      <Problem text={refusalOf(() => signatureOf(id, place)) ?? messageFor(path, fault)} />
      {textsOf(warnings).map((warning) => (
        <p key={warning} className="problem warning" role="status">
          {warning}
        </p>
      ))}
      {textsOf(notes).map((note) => (
        <p key={note} className="problem advice" role="note">
          {note}
        </p>
      ))}
    </>
  );
}

function NewConstant({
  node,
  add,
}: {
  node: GraphNode;
  add(name: string, value: number | number[] | boolean): Refusal;
}) {
  const [name, setName] = useState('');
  const [type, setType] = useState<keyof typeof CONSTANTS>('number');
  const [refusal, setRefusal] = useState<Refusal>();
  const taken = { ...node.params, ...node.inputs };
  let free = 0;
  while (own(taken, `case${free}`) !== undefined) free++;
  const isSwitch = node.type === 'switch';
  const suggested = isSwitch ? `case${free}` : freshName('value', taken);
  return (
    <form
      className="adding"
      onSubmit={(event) => {
        event.preventDefault();
        const reason = add(name.trim() || suggested, CONSTANTS[type]);
        setRefusal(reason);
        if (!reason) setName('');
      }}
    >
      <input
        className="field"
        aria-label="Name of a new constant"
        placeholder={suggested}
        disabled={isSwitch}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <select
        className="field"
        aria-label="Type of a new constant"
        value={type}
        onChange={({ target }) => setType(target.value as typeof type)}
      >
        {Object.keys(CONSTANTS).map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
      <button type="submit" className="button">
        <Plus size={13} /> Add
      </button>
      <Problem text={refusal} />
    </form>
  );
}

/** What nothing declares is shown as it is stored, and left alone. */
function RawParams({ node, names }: { node: GraphNode; names: readonly string[] }) {
  return (
    <section aria-label="Kept as stored">
      <h3>Kept as stored</h3>
      <dl className="raw">
        {names.map((name) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{JSON.stringify(own(node.params, name))}</dd>
          </div>
        ))}
      </dl>
      <p className="about">These values, and the node's wires, are saved unchanged.</p>
    </section>
  );
}
