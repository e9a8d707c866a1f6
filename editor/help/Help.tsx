import { unitText } from '../../src/io/quantities.ts';
import './help.css';
import type { ReactNode } from 'react';
import { declaredSignature } from '../../src/graph/declared.ts';
import { isFormula, rangeText } from '../../src/graph/params.ts';
import type { Group } from '../../src/graph/schema.ts';
import { CONSTRUCTS, groupSignature, type Signature } from '../../src/graph/signature.ts';
import { socketHelp } from '../../src/lab/advice/wording.ts';
import { CANVAS_KEYS } from '../canvas/keys.ts';
import type { OpenLevel } from '../document/place.ts';
import { useActiveNode, useOpenLevel } from '../document/store.ts';
import { expressionOf } from '../inspector/set-value.ts';
import { keysText } from '../ui/commands.ts';
import { wireColour } from '../ui/wire-colours.ts';
import { Equation } from './Equation.tsx';

const OTHER_KEYS: Readonly<Record<string, typeof CANVAS_KEYS>> = {
  'In the inspector': [
    ['Drag a number', 'Change it. With Shift, finely'],
    ['=', 'Start an expression, such as =sin(time)'],
  ],
  Anywhere: [
    ['Space', 'Play or pause'],
    ['Ctrl+Z, Ctrl+Y', 'Undo and redo'],
    ['Ctrl+S, Ctrl+O', 'Save and open'],
    ['Ctrl+P', 'Presets'],
  ],
};

export default function Help() {
  const [place, id] = [useOpenLevel(), useActiveNode()];
  return (
    <section className="panel" aria-label="Help">
      <article key={id} className="help">
        {id === undefined ? <LevelHelp place={place} /> : <NodeHelp place={place} id={id} />}
      </article>
    </section>
  );
}

function NodeHelp({ place, id }: { place: OpenLevel; id: string }) {
  const { type, group } = place.level.nodes[id];
  const signature = declaredSignature(id, place);
  if (signature)
    return <Reference signature={signature} lead={type === 'function' ? CONSTRUCTS.function.help : undefined} />;
  return (
    <>
      <h2>{group ?? type}</h2>
      <p>
        This Sluice does not know this node, which may come from a later release. It is saved with its values and wires.
        To run the graph, replace or remove it.
      </p>
    </>
  );
}

function LevelHelp({ place: { graph, level, path, name } }: { place: OpenLevel }) {
  if (path.length) return <Reference signature={groupSignature(name, level as Group)} />;
  return (
    <>
      <h2>{graph.title ?? 'Sluice'}</h2>
      {graph.help && <p>{graph.help}</p>}
      <p className="muted">Select a node to read about it.</p>
      {Object.entries({ 'On the graph': CANVAS_KEYS, ...OTHER_KEYS }).map(([title, keys]) => (
        <Section key={title} title={title} className="key-list">
          {keys.map(([key, what]) => (
            <div key={key}>
              <dt>{key.split(', ').map(keysText).join(', ')}</dt>
              <dd>{what}</dd>
            </div>
          ))}
        </Section>
      ))}
    </>
  );
}

function Section({ title, className, children }: { title: string; className?: string; children: ReactNode[] }) {
  return (
    children.length > 0 && (
      <>
        <h3>{title}</h3>
        <dl className={className}>{children}</dl>
      </>
    )
  );
}

const facts = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');

function Reference({ signature, lead }: { signature: Signature; lead?: string }) {
  const { label, help, equation, citation, inputs, params, outputs } = signature;
  const sockets = (declared: Signature['inputs'], isInput: boolean): ReactNode[] =>
    Object.entries(declared).map(([name, { kinds, unit, optional }]) => (
      <div key={name}>
        <dt>
          <i style={{ background: wireColour(kinds[0]) }} />
          {name}{' '}
          <span>{facts(kinds.join(' or ') || 'any type', unitText(unit), isInput && optional && 'optional')}</span>
        </dt>
        <dd>{socketHelp(declared[name])}</dd>
      </div>
    ));
  return (
    <>
      <h2>{label}</h2>
      {lead && <p className="muted">{lead}</p>}
      <p>{help}</p>
      {equation && <Equation tex={equation} />}
      {citation && (
        <p className="muted">
          After <cite>{citation}</cite>.
        </p>
      )}
      <Section title="Inputs">{sockets(inputs, true)}</Section>
      <Section title="Parameters">
        {Object.entries(params).map(([name, decl]) => {
          const initial = isFormula(decl.default) ? expressionOf(decl.default) : [decl.default].flat().join(', ');
          return (
            <div key={name}>
              <dt>
                {name} <span>{facts(`${initial ?? ''} ${unitText(decl.unit)}`.trim(), rangeText(decl))}</span>
              </dt>
              <dd>
                {decl.help} {decl.options && `One of: ${decl.options.join(', ')}.`}
              </dd>
            </div>
          );
        })}
      </Section>
      <Section title="Outputs">{sockets(outputs, false)}</Section>
    </>
  );
}
