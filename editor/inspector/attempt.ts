import { InputError } from '../../src/errors.ts';
import type { GraphEditor } from '../../src/graph/edits.ts';
import { type EditOptions, edit } from '../document/store.ts';
import { sentence } from '../engine/fault-text.ts';

/** Why something was not done, or undefined if it was. */
export type Refusal = string | undefined;

class Refused extends Error {}

export function refusalOf(work: () => unknown): Refusal {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return sentence(error.reason);
    throw error;
  }
}

/** An edit whose refusal is returned, to be shown in place, and not announced. */
export function attempt(label: string, change: (editor: GraphEditor) => void, options?: EditOptions): Refusal {
  const quietly = (editor: GraphEditor): void => {
    const refusal = refusalOf(() => change(editor));
    if (refusal) throw new Refused(refusal);
  };
  try {
    return edit(label, quietly, options) ? undefined : 'It could not be stored.';
  } catch (error) {
    if (error instanceof Refused) return error.message;
    throw error;
  }
}

/** Sets an optional field. Empty text removes it, so that files hold no blanks. */
export function setOptional<T extends object, Key extends keyof T>(
  holder: T,
  key: Key,
  value: T[Key] | undefined,
): void {
  if (value === undefined || value === '') delete holder[key];
  else holder[key] = value;
}
