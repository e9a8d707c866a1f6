import type { GraphEditor } from '../../../src/graph/edits.ts';
import type { Case } from '../harness/check.ts';

export type Edit = NonNullable<Case['edit']>;

/** The paper's step, which has no Overlap Impulse. */
export const PAPER = { 'step.overlapImpulse': false };

/** Takes the interface's rows out of the coupled solve. */
export const withoutInterface: Edit = (editor) => editor.inside('step').inside('couple').disconnect('assemble.points');

/** Gives a group one more output, so that it can be watched. */
export function expose(group: GraphEditor, name: string, type: string, from: string): void {
  Object.assign(group.level.outputs ?? {}, { [name]: { type, from } });
}

export const together =
  (...edits: Edit[]): Edit =>
  (editor) => {
    for (const edit of edits) edit(editor);
  };
