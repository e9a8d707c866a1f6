import { vectorType } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { entriesOf } from '../solver/stencil-system.ts';
import { sampleFaces } from '../transfer/sample-faces.ts';
import type { FluxSystem } from './flux-assemble.ts';

const LAGS = [FaceFieldWire, ParticlesWire];

export default defineNode({
  type: 'flux-update',
  label: 'Flux Update',
  keywords: 'non-fourier heat wave cattaneo',
  help: "Draws the lagging gradient of Flux Assemble towards that of the step's new temperature.",
  equation: String.raw`g \leftarrow \frac{\tau g + \Delta t \, \nabla T'}{\tau + \Delta t}`,
  citation: POM_POM_PAPER,
  inputs: {
    lag: socket(LAGS, 'The field that Flux Assemble had, or its particles, which may have been warmed since.'),
    system: socket(LinearSystemWire, 'From Flux Assemble.', { needs: ['flux'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: {
    lag: socket(LAGS, 'A step later.'),
    temperature: socket(CellFieldWire, "The grid's, a step later.", { unit: 'K' }),
  },
  build(recorder, { lag, system, solution }) {
    const { domain, stencil, flux } = system as FluxSystem;
    const vector = vectorType(domain.dim);
    const grid = { temperature: flux.temperature, change: entriesOf(stencil, solution) };
    const temperature = fieldOf('CellField', domain, recorder.compute('f32', 'temperature + change', grid), 'K');
    const { gradient } = recorder.kernel({
      module: 'flux/flux',
      entry: 'differentiate',
      over: domain.nodes,
      args: { domain: domain.code, fourier_links: stencil.links, ...grid },
      write: { gradient: vector },
    });
    const relaxed = 'gradient + keep * (g - gradient)';
    const { keep, lag: base } = flux;
    if (lag.kind === 'FaceField' && base.kind === 'FaceField')
      return {
        temperature,
        lag: { ...lag, values: recorder.compute(vector, relaxed, { g: base.values, gradient, keep }) },
      };
    if (lag.kind !== 'Particles' || base.kind !== 'Particles' || lag.attributes.id !== base.attributes.id)
      throw new InputError('input "lag" is not what Flux Assemble had. Wire the same field or particles to both.');
    const { position, laggedGradient: g } = base.attributes;
    const sampled = sampleFaces(recorder, lag, position, base.weights, fieldOf('FaceField', domain, gradient));
    const laggedGradient = recorder.compute(vector, relaxed, { g, gradient: sampled.velocity, keep }, lag);
    return { temperature, lag: withAttributes(lag, { laggedGradient }) };
  },
});
