import type { GraphEditor } from '../../../src/graph/edits.ts';

/** Puts a scheme in the place of the node `couple`. */
export const scheme =
  (group: string, params = {}) =>
  (editor: GraphEditor): void =>
    editor.replace('couple', { type: 'group', version: 1, group, params });

export const cutCell = (params = {}) => scheme('cut-cell-coupling', params);
