import { InputError } from '../../src/errors.ts';
import type { GraphEditor } from '../../src/graph/edits.ts';
import { type EditOptions, edit } from '../document/store.ts';

/** Why something was not done, or undefined if it was. */
export type Refusal = string | undefined;

class Refused extends Error {}

/** An error's message without the node that it names, for showing beside that node. */
function reasonOf({ message, node }: InputError): string {
  return sentence(node === undefined ? message : message.slice(`Node "${node}": `.length));
}

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function refusalOf(work: () => unknown): Refusal {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return reasonOf(error);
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
