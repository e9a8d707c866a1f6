import { shortNumber } from '../../src/io/quantities.ts';
import type { Shown } from './protocol.ts';
import { restyle, useLook } from './state.ts';

/** Places the plane of a slice, of labels, or of a field's arrows. */
export function PlaneControl({ shown }: { shown: Shown }) {
  const { axis = shown.axis, at = shown.at } = useLook();
  const { dim, box } = shown.stage;
  const { chosen, offer } = shown;
  if (dim === 2 || !(chosen.show === 'slice' || (offer.labels && chosen.labels) || shown.arrows?.onPlane)) return null;
  return (
    <div className="plane card">
      <fieldset className="segments" aria-label="Slice axis">
        {([0, 1, 2] as const).map((other) => (
          <button
            key={other}
            type="button"
            aria-pressed={other === axis}
            onClick={() => restyle(() => ({ axis: other }))}
          >
            {'XYZ'[other]}
          </button>
        ))}
      </fieldset>
      <input
        type="range"
        aria-label="Slice position"
        min={0}
        max={1}
        step={0.005}
        value={at}
        onChange={({ target }) => restyle(() => ({ at: target.valueAsNumber }))}
      />
      <span>{shortNumber(box.min[axis] + at * (box.max[axis] - box.min[axis]), 3)} m</span>
    </div>
  );
}
