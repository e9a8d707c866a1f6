import { type Transport, useEngine } from '../engine/state.ts';
import { unlessForbidden } from '../ui/storage.ts';

type Preferences = Pick<Transport, 'loop' | 'budgetBytes'>;

const STORAGE_KEY = 'sluice-timeline-1';

export function setPreferences(change: Partial<Preferences>): void {
  useEngine.setState(change);
  const { loop, budgetBytes } = useEngine.getState();
  unlessForbidden(() => localStorage.setItem(STORAGE_KEY, JSON.stringify({ loop, budgetBytes })));
}

const stored = unlessForbidden(() => JSON.parse(localStorage.getItem(STORAGE_KEY) ?? ''));
if (typeof stored?.loop === 'boolean') useEngine.setState({ loop: stored.loop });
if (typeof stored?.budgetBytes === 'number') useEngine.setState({ budgetBytes: stored.budgetBytes });
