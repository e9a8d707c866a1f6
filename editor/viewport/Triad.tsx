import { AXES, dot } from '../../src/data/gizmo.ts';
import { frameFrom } from './commands.ts';
import type { Lens } from './lens.ts';

export const AXIS_COLOURS = ['#f0697a', '#8fd15c', '#5aa7ff'];
const LOOKING_FROM = [
  [90, 0],
  [0, 90],
  [0, 0],
] as const;
const ARM = 21;

/** Shows which way the axes point. A click on one looks along it. */
export function Triad({ lens }: { lens: Lens }) {
  const arms = AXES.slice(0, lens.stage.dim)
    .map((along, axis) => ({ axis, x: ARM * dot(along, lens.right), y: -ARM * dot(along, lens.up), along }))
    .sort((a, b) => dot(b.along, lens.forward) - dot(a.along, lens.forward));
  return (
    <div className="triad">
      <svg viewBox="-30 -30 60 60" aria-hidden="true">
        {arms.map(({ axis, x, y }) => (
          <line key={axis} x2={x} y2={y} stroke={AXIS_COLOURS[axis]} />
        ))}
      </svg>
      {arms.map(({ axis, x, y }) => (
        <button
          key={axis}
          type="button"
          aria-label={`Look along ${'XYZ'[axis]}`}
          disabled={lens.stage.dim === 2}
          style={{ translate: `${x}px ${y}px`, background: AXIS_COLOURS[axis] }}
          onClick={() => frameFrom(LOOKING_FROM[axis])}
        >
          {'XYZ'[axis]}
        </button>
      ))}
    </div>
  );
}
