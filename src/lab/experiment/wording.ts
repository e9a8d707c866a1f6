import type { Edit } from './format.ts';
import { type Change, pathOf } from './patch.ts';

const MOST_TOLD = 3;
const LONGEST_VALUE = 32;

/** An edit in a few words, such as `liquid.gravity = [0,-2,0]`. */
export function describeEdit(edit: Edit): string {
  if ('stir' in edit) return 'a stir';
  const setAgain = new Set(edit.changes.flatMap((change) => ('set' in change ? `${change.set}` : [])));
  const isNews = (change: Change): boolean =>
    pathOf(change).at(-1) !== 'version' && ('set' in change || !setAgain.has(`${change.remove}`));
  const told = edit.changes.filter(isNews).map(describeChange);
  const more = told.length > MOST_TOLD ? ` and ${told.length - MOST_TOLD} more` : '';
  return told.slice(0, MOST_TOLD).join(', ') + more || 'an edit';
}

function describeChange(change: Change): string {
  const path = pathOf(change);
  // The first edit inside a group of the library copies it into the graph.
  if (path[0] === 'groups' && path.length < 3)
    return `${'set' in change ? 'an edit' : 'an edit undone'} inside ${path[1] ?? 'a group'}`;
  const name = path.filter((key) => !/^(groups|nodes|params|inputs|default)$/.test(key)).join('.') || path[0];
  if ('remove' in change) return path.at(-2) === 'params' && path.length > 2 ? `${name} reset` : `${name} removed`;
  const value = JSON.stringify(change.to);
  return value.length > LONGEST_VALUE ? `${name} set` : `${name} = ${value}`;
}

/** Such as "3 edits and 1 stir". */
export function countEdits({ edits }: { readonly edits: readonly Edit[] }): string {
  const stirs = edits.filter((edit) => 'stir' in edit).length;
  const counted = (count: number, noun: string): string => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;
  if (stirs > 0 && stirs === edits.length) return counted(stirs, 'stir');
  return counted(edits.length - stirs, 'edit') + (stirs ? ` and ${counted(stirs, 'stir')}` : '');
}
