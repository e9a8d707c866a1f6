import { useDocument } from '../document/store.ts';
import { unlessForbidden } from '../ui/storage.ts';
import type { Activity } from './news.ts';
import { useEngine } from './state.ts';

const PATIENCE_MS: Readonly<Record<Activity, number>> = { frame: 4000, other: 8000, kernels: 30_000, idle: Infinity };
/** Holds the name of a document while its work is stalled, so that a reload does not walk into the same hang. */
const STORAGE_KEY = 'sluice-stalled-1';

let timer: ReturnType<typeof setTimeout> | undefined;
let current: Activity = 'idle';

/** What the worker last got on to. */
export const activityInHand = (): Activity => current;

/** The worker has got on to something new. If nothing follows for long, it is stalled. */
export function heardOf(activity: Activity): void {
  current = activity;
  clearTimeout(timer);
  if (useEngine.getState().stalled) setStalled(false);
  if (activity !== 'idle') timer = setTimeout(() => setStalled(true), PATIENCE_MS[activity]);
}

export function stalledBefore(name: string): boolean {
  return unlessForbidden(() => localStorage.getItem(STORAGE_KEY)) === name;
}

export function forgetStall(): void {
  unlessForbidden(() => localStorage.removeItem(STORAGE_KEY));
}

function setStalled(stalled: boolean): void {
  if (stalled) unlessForbidden(() => localStorage.setItem(STORAGE_KEY, useDocument.getState().name));
  useEngine.setState({ stalled });
}
