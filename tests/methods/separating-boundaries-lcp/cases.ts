import type { GraphEditor } from '../../../src/graph/edits.ts';
import type { Case } from '../harness/check.ts';

export const VARIANTS = {
  'PI-PCG': { solver: 'policy', preconditioner: 'jacobi' },
  'PI-MG': { solver: 'policy', preconditioner: 'galerkin' },
  'PE-PCG': { solver: 'penalty', preconditioner: 'jacobi' },
  'PE-MG': { solver: 'penalty', preconditioner: 'galerkin' },
  FAS: { solver: 'fas' },
};

/** A case for each solver. Only those named in `quick` run in `npm test`. */
export const eachVariant = (prefix: string, set: Case['set'], quick: readonly string[] = []): Case[] =>
  Object.entries(VARIANTS).map(([name, variant]) => ({
    name: [prefix, name].filter(Boolean).join(', '),
    set: { ...set, ...variant },
    slow: !quick.includes(name),
  }));

export function useStandardProjection(editor: GraphEditor): void {
  editor.set('project.preconditioner', 'multigrid');
  editor.replace('project', { type: 'group', version: 1, group: 'projection' });
}
