/** Replaces the Stokes group by the split one, as a user would: project, viscosity, project. */
export const split = (editor) => editor.replace('solve', { type: 'group', group: 'split-viscosity', version: 1 });
