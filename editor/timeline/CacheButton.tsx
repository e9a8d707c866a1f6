import { Database } from 'lucide-react';
import { useCallback, useRef, useState } from 'react';
import { shortBytes } from '../engine/numbers.ts';
import { useEngine } from '../engine/state.ts';
import { useDismissal } from '../ui/floating.ts';
import { setPreferences } from './preferences.ts';

const BUDGETS = [0, 1, 16, 64, 256, 512, 1024, 2048, 4096].map((mebibytes) => mebibytes * 2 ** 20);

export function CacheButton() {
  const [used, budget] = [useEngine((state) => shortBytes(state.cache.bytes)), useEngine((state) => state.budgetBytes)];
  const [isOpen, setOpen] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useDismissal(
    element,
    useCallback(() => setOpen(false), []),
  );
  return (
    <div ref={element} className="cache">
      <button
        type="button"
        className="menu-title muted"
        aria-label="Cache"
        aria-expanded={isOpen}
        title="The cache of frames"
        onClick={() => setOpen(!isOpen)}
      >
        <Database size={14} strokeWidth={1.75} aria-hidden />
        {budget ? `${used} of ${shortBytes(budget)}` : 'No cache'}
      </button>
      {isOpen && <CacheSettings />}
    </div>
  );
}

function CacheSettings() {
  const [{ ranges }, budget] = [useEngine((state) => state.cache), useEngine((state) => state.budgetBytes)];
  const count = (stale: boolean): number =>
    ranges.reduce((sum, range) => sum + (range.stale === stale ? range.last - range.first + 1 : 0), 0);
  return (
    <section className="floating cache-settings" aria-label="Cache settings">
      <label>
        Memory budget
        <select
          className="field"
          value={budget}
          onChange={({ target }) => setPreferences({ budgetBytes: Number(target.value) })}
        >
          {BUDGETS.map((bytes) => (
            <option key={bytes} value={bytes}>
              {bytes ? shortBytes(bytes) : 'No cache'}
            </option>
          ))}
        </select>
      </label>
      <p>
        <i className="cached" /> Cached frames: {count(false)}
      </p>
      <p>
        <i className="cached stale" /> Stale, from before an edit: {count(true)}
      </p>
      <p className="muted">
        When the budget is full, the frames farthest from the present one are dropped. Frame 0 stays.
      </p>
    </section>
  );
}
