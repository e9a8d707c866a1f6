import type { Element } from '../../../src/lab/elements.ts';
import type { Lens } from '../../viewport/lens.ts';

/** Rings the particle or cell at fault. */
export default function Spot({ lens, element: { name, position } }: { lens: Lens; element: Element }) {
  const [x, y, z = lens.stage.box.min[2]] = position ?? [];
  const pixel = position && lens.project([x, y, z]);
  if (!pixel) return null;
  return (
    <div className="spot" role="img" aria-label={`At fault: ${name}`} style={{ left: pixel[0], top: pixel[1] }}>
      <span>{name}</span>
    </div>
  );
}
