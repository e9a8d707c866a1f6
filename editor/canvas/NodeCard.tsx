import { messageFor } from '../engine/fault-text.ts';
import './card.css';
import {
  Ban,
  Boxes,
  CircleAlert,
  Eye,
  FunctionSquare,
  Lightbulb,
  type LucideIcon,
  Repeat,
  TriangleAlert,
} from 'lucide-react';
import { type CSSProperties, memo } from 'react';
import { own } from '../../src/graph/schema.ts';
import { NEW_SOCKET } from '../../src/graph/wiring.ts';
import { displayedWire, useDocument } from '../document/store.ts';
import { useEngine } from '../engine/state.ts';
import { wireColour } from '../ui/wire-colours.ts';
import { toggleBypass, toggleDisplay } from './actions.ts';
import type { Card, Port, Side } from './cards.ts';
import { useGesture } from './gesture.ts';
import { idFor } from './offers.ts';

const ICONS: Partial<Record<Card['role'], LucideIcon>> = {
  group: Boxes,
  function: FunctionSquare,
  simulation: Repeat,
  repeat: Repeat,
};

interface Props {
  readonly card: Card;
  /** Of the open level. */
  readonly prefix: string;
}

function Socket({ id, side, port, row, prefix }: { id: string; side: Side; port: Port; row: number; prefix: string }) {
  const facts = useEngine(({ advice }) => port.link && advice?.facts[prefix + port.link]);
  const link = `${id}.${port.name}`;
  const isDimmed = useGesture(
    ({ wiring }) =>
      wiring !== undefined && (wiring.end.side === side ? wiring.end.link !== link : !wiring.fitting.has(link)),
  );
  const className = `port ${side} ${port.state}${port.wired ? ' wired' : ''}${isDimmed ? ' dimmed' : ''}`;
  return (
    <div
      className={className}
      title={facts ? `${port.help}\n${facts}` : port.help}
      style={{ gridRow: row + 1, '--wire': wireColour(port.kind) } as CSSProperties}
    >
      <i
        role="img"
        aria-label={`${side} ${port.name === NEW_SOCKET ? 'new socket' : port.name}`}
        data-socket={link}
        data-side={side}
      />
      <span>{port.name}</span>
    </div>
  );
}

function CardView({ card, prefix }: Props) {
  const { id, title, role, bypass, inputs, outputs, width, height } = card;
  const path = prefix + id;
  const isSelected = useDocument(({ selection }) => selection.includes(id));
  const isDisplayed = useDocument(({ graph }) => displayedWire(graph)?.startsWith(`${path}.`) ?? false);
  const fault = useEngine((state) => messageFor(path, state.fault));
  const warning = useEngine(({ warnings }) => warnings.map((each) => messageFor(path, each)).find(Boolean));
  const note = useEngine(({ advice }) => advice?.notes.flatMap((each) => messageFor(path, each) ?? []).join('\n'));
  const seconds = useEngine(({ costs }) => (costs && Object.hasOwn(costs, path) ? costs[path].seconds : 0));
  const badge = useEngine(({ badges }) => own(badges, path));
  const Icon = ICONS[role];
  const states = [role, `bypass-${bypass}`, isSelected && 'selected', fault && 'faulty', card.crowded && 'crowded'];
  const style = {
    width,
    height,
    '--height': `${height}px`,
    '--wire': wireColour((outputs[0] ?? inputs[0])?.kind),
  } as CSSProperties;
  const hasFlags = role !== 'boundary';
  return (
    <section
      className={`card ${states.filter(Boolean).join(' ')}`}
      style={style}
      data-item={id}
      aria-label={`Node ${id}`}
    >
      <div className="caption">
        <span>{hasFlags && id.replace(/\d+$/, '').toLowerCase() !== idFor(title).toLowerCase() && id}</span>
        {badge && (
          <span className={`badge ${['loss', '', 'gain'][badge.sign + 1]}`} title={badge.title}>
            {badge.text}
          </span>
        )}
        {seconds > 0 && <span className="cost">{(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms</span>}
      </div>
      <header title={`${title}. ${card.help}`}>
        {Icon && <Icon size={12} />}
        <h3>{title}</h3>
        {warning && (
          <span className="warned" role="img" aria-label={`Warning: ${warning}`} title={warning}>
            <TriangleAlert size={12} />
          </span>
        )}
        {note && (
          <span className="advised" role="img" aria-label={`Note: ${note}`} title={note}>
            <Lightbulb size={12} />
          </span>
        )}
        {hasFlags && (
          <button
            type="button"
            className="bypass"
            tabIndex={-1}
            aria-label="Bypass"
            aria-pressed={bypass === 'formula' ? 'mixed' : bypass === 'on'}
            title={bypass === 'formula' ? 'An expression decides whether it is bypassed' : 'Bypass (B)'}
            onClick={() => toggleBypass([id])}
          >
            <Ban size={11} />
          </button>
        )}
        {hasFlags && outputs.length > 0 && (
          <button
            type="button"
            className="display"
            tabIndex={-1}
            aria-label="Display"
            aria-pressed={isDisplayed}
            title="Display in the viewport (D)"
            onClick={() => toggleDisplay(id)}
          >
            <Eye size={12} />
          </button>
        )}
      </header>
      <div className="ports">
        {(['input', 'output'] as const).flatMap((side) =>
          card[`${side}s`].map((port, row) => (
            <Socket key={`${side} ${port.name}`} id={id} side={side} port={port} row={row} prefix={prefix} />
          )),
        )}
      </div>
      {card.detail && <p className="detail">{card.detail}</p>}
      {fault && (
        <p className="fault" role="alert">
          <CircleAlert size={12} />
          <span>{fault}</span>
        </p>
      )}
    </section>
  );
}

/** Each edit describes all cards anew, and few of them change. */
export const NodeCard = memo(
  CardView,
  (a, b) => a.prefix === b.prefix && (a.card === b.card || JSON.stringify(a.card) === JSON.stringify(b.card)),
);
