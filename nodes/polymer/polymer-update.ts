import { own } from '../../src/data/code.ts';
import { type Data, matrixType } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { sampleFaces } from '../transfer/sample-faces.ts';
import { checkGrid } from '../transfer/weights.ts';
import { overPolymers, stepInputs } from './implicit.ts';

export default defineNode({
  type: 'polymer-update',
  label: 'Polymer Update',
  keywords: 'semi-implicit viscoelastic stokes',
  help: "Ends the polymer's backward Euler step, with the flow that the Stokes solve found. Its other inputs are those of Polymer to Grid.",
  equation: String.raw`s \leftarrow \sigma / G + 2 k \Delta t \, D`,
  citation: POM_POM_PAPER,
  adds: ['conformation', 'velocityGradient'],
  inputs: {
    ...stepInputs,
    velocity: velocityInput('After the solve, and extrapolated.', { wants: ['divergence-free', 'extrapolated'] }),
  },
  outputs: { particles: socket(ParticlesWire, 'With the new strain, and the gradient of the flow.') },
  build(recorder, values) {
    const { particles, weights, velocity, dt } = values;
    checkGrid(weights, 'velocity', velocity);
    const whole = { scale: 1, rigid: false };
    const sampled = sampleFaces(recorder, particles, particles.attributes.position, weights, velocity, whole);
    const velocityGradient = sampled.affine as Data;
    const args = { dt: dt.value, gradient: own(velocityGradient) };
    const strain = overPolymers(recorder, values, 'update', args, { conformation: matrixType(particles.dim) });
    return { particles: withAttributes(particles, { ...strain, velocityGradient }) };
  },
});
