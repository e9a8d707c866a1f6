/** The step as the paper has it: FLIP particles that move by their own velocity. */
export const PAPER = { 'mpm.transfer': 'flip', 'mpm.motion': 'own' };
