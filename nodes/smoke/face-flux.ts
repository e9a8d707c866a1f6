import { FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';

export default defineNode({
  type: 'face-flux',
  label: 'Face Flux',
  keywords: 'cut cell blend obstacle',
  help: 'The mean velocity through each whole face, fluid and solid together. This is what a cut-cell projection makes divergence-free, and so what has a potential.',
  equation: String.raw`\tilde u = A u + (1 - A) \, u_s`,
  citation: 'Batty, Bertails and Bridson, A Fast Variational Framework for Accurate Solid-Fluid Coupling, 2007',
  inputs: {
    velocity: velocityInput('After the projection.'),
    open: openInput,
    solidVelocity: optional(FaceFieldWire, 'From Solid Fractions. Unwired, solids stand still.', { unit: 'm/s' }),
  },
  outputs: { velocity: velocityInput('Divergence-free in every cell, solid or not.', { keeps: 'velocity' }) },
  build(recorder, { velocity: { domain, values }, open, solidVelocity }) {
    const args = { u: values, open: open.values, solid: solidVelocity?.values ?? 0 };
    const flux = recorder.compute(values.type, 'open * u + (1.0 - open) * solid', args);
    return { velocity: fieldOf('FaceField', domain, flux, 'm/s') };
  },
});
