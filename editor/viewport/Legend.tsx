import { MoveRight } from 'lucide-react';
import { useCallback, useRef, useState } from 'react';
import { own } from '../../src/graph/schema.ts';
import { shortNumber, unitText } from '../../src/io/quantities.ts';
import { cssStops, MAP_NAMES } from '../../src/view/colour-maps.ts';
import type { Colouring } from '../../src/view/scene.ts';
import { useDismissal } from '../ui/floating.ts';
import type { Colours, Legend as LegendData, Shown } from './protocol.ts';
import { restyle, useLook } from './state.ts';

const rampOf = (map: Colouring['map']) => ({ background: `linear-gradient(to right, ${cssStops(map)})` });

/** One end of the range. It follows a fitted range, except while the user types in it. */
function Bound({ label, value, onChange }: { label: string; value: number; onChange(value: number): void }) {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    const number = Number(typed?.replace('−', '-').trim() || Number.NaN);
    if (Number.isFinite(number)) onChange(number);
    setTyped(undefined);
  };
  return (
    <input
      className="field"
      aria-label={label}
      value={typed ?? shortNumber(value, 3)}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

function ColourSettings({ legend }: { legend: LegendData }) {
  const { name, range: [low, high] = [0, 1] } = legend;
  const { map = legend.map, range } = own(useLook().colours, name) ?? {};
  const set = (change: Colours): void =>
    restyle(({ colours }) => ({ colours: { ...colours, [name]: { ...own(colours, name), ...change } } }));
  return (
    <div className="colour-settings">
      <fieldset aria-label="Colour map">
        {MAP_NAMES.map((other) => (
          <button key={other} type="button" aria-pressed={other === map} onClick={() => set({ map: other })}>
            <span className="ramp" style={rampOf(other)} />
            {other}
          </button>
        ))}
      </fieldset>
      <div className="bounds">
        <Bound label="Low end" value={low} onChange={(value) => set({ range: [value, high] })} />
        <Bound label="High end" value={high} onChange={(value) => set({ range: [low, value] })} />
        <label title="Fit the range to each frame">
          <input
            type="checkbox"
            checked={range === undefined ? legend.fitted : range === 'fit'}
            onChange={({ target }) => set({ range: target.checked ? 'fit' : [low, high] })}
          />
          Fit
        </label>
      </div>
    </div>
  );
}

function ColourLegend({ legend }: { legend: LegendData }) {
  const [isOpen, setOpen] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useDismissal(
    element,
    useCallback(() => setOpen(false), []),
  );
  const { name, label = name, unit, map, range, fitted } = legend;
  return (
    <div ref={element}>
      {isOpen && <ColourSettings legend={legend} />}
      <button
        type="button"
        className="colour-legend"
        title="Change the colour map and range"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <span className="ends">
          <span className="name">{label}</span>
          <span className="muted">{unitText(unit)}</span>
        </span>
        <span className="ramp" style={rampOf(map)} />
        <span className="ends">
          <span>{range ? shortNumber(range[0], 3) : 'no values'}</span>
          {fitted && range && <span className="faint">fitted</span>}
          <span>{range && shortNumber(range[1], 3)}</span>
        </span>
      </button>
    </div>
  );
}

export function Legend({ shown: { legend, arrows } }: { shown: Shown }) {
  if (!legend && !arrows) return null;
  return (
    <section className="legend card" aria-label="Legend">
      {legend && <ColourLegend legend={legend} />}
      {arrows && (
        <p className="ends" title="The longest arrow. Lengths go by the square root">
          <MoveRight size={13} />
          <span className="name">{arrows.label ?? arrows.name}</span>
          <span>
            {shortNumber(arrows.longest ?? 0, 3)} <span className="muted">{unitText(arrows.unit)}</span>
          </span>
        </p>
      )}
    </section>
  );
}
