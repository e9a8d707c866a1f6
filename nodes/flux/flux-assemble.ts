import { own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import { CellFieldWire, type FaceField, FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { dtInput, numbersOf } from '../grid/sockets.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { attributeOf } from '../materials/binding.ts';
import { type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { cellsOf } from '../solver/vectors.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { scatterFaces } from '../transfer/scatter-faces.ts';
import { type Weights, WeightsWire } from '../transfer/weights.ts';

export interface FluxSystem extends StencilSystem {
  /** What Flux Update needs. */
  readonly flux: {
    readonly lag: FaceField | (Particles & { readonly weights: Weights });
    readonly keep: Data;
    readonly temperature: Data;
  };
}

export default defineNode({
  type: 'flux-assemble',
  label: 'Flux Assemble',
  keywords: 'non-fourier heat wave cattaneo second sound',
  help: "Makes part of a heat step's flux lag behind the gradient that drives it, so that heat can travel as a wave. Heaters and air still act at once.",
  equation: String.raw`C \, \dot T = \nabla \cdot (F_T \kappa \nabla T - q)
    q = -(1 - F_T) \kappa g, \quad \tau \dot g + g = \nabla T`,
  citation: POM_POM_PAPER,
  adds: ['stencil', 'diagonal', 'flux'],
  inputs: {
    system: socket(LinearSystemWire, 'From Heat Assemble.', { needs: ['stencil'] }),
    temperature: socket(CellFieldWire, 'The same as for Heat Assemble.', { unit: 'K' }),
    dt: dtInput,
    lag: socket([FaceFieldWire, ParticlesWire], 'g, in K/m: on faces, or as the attribute "laggedGradient".'),
    weights: optional(WeightsWire, 'For particles: weights on faces.'),
    velocity: optional(NodeFieldWire, 'For particles: the flow, which turns and stretches g.', { unit: 'm/s' }),
    flowWeights: optional(WeightsWire, 'Those of "velocity".'),
    predicted: optional(ParticlesWire, 'From GS4 Predict: the g that the flow acts on.'),
  },
  params: {
    fourierShare: live.number(0.2, 'Of the flux, which follows the gradient at once. At 0, heat is a damped wave.', {
      min: 0,
      max: 1,
    }),
    relaxationTime: live.number(0.5, 'By which the rest lags.', { unit: 's', min: 0 }),
  },
  outputs: { system: socket(LinearSystemWire, 'For Linear Solve, and then Flux Update.') },
  build(recorder, values) {
    const { weights, velocity, flowWeights, predicted, dt } = values;
    const { domain } = values.temperature;
    const { stencil, rhs } = values.system as StencilSystem;
    if (stencil.diagonal.set !== domain.cells)
      throw new InputError('input "system" does not lie on the cells of "temperature". Wire it from Heat Assemble.');
    const temperature = numbersOf('temperature', values.temperature);
    const vector = vectorType(domain.dim);
    const carried = (particles: Particles): FluxSystem['flux']['lag'] => {
      if (weights?.grid !== 'faces') throw new InputError('particles need input "weights", with "grid" set to faces.');
      if (velocity && !flowWeights) throw new InputError('input "velocity" needs input "flowWeights". Wire them too.');
      const lagOf = (which: Particles): Data =>
        attributeOf(which, 'laggedGradient', vector) ?? recorder.zeros(vector, which.rows);
      const flow = velocity && flowWeights && gatherNodes(recorder, particles, flowWeights, velocity.values).gradient;
      const g = lagOf(particles);
      const guess = predicted ? lagOf(predicted) : g;
      const laggedGradient = flow
        ? recorder.compute(vector, 'g + dt * (flow * guess)', { g, guess, flow, dt: dt.value }, particles)
        : g;
      return { ...withAttributes(particles, { laggedGradient }), weights };
    };
    const lag = values.lag.kind === 'Particles' ? carried(values.lag) : values.lag;
    const onFaces =
      lag.kind === 'Particles'
        ? scatterFaces(
            recorder,
            withAttributes(lag, { velocity: lag.attributes.laggedGradient }),
            lag.weights,
            undefined,
          ).velocity
        : lag.values;
    const keep = recorder.compute('f32', 'tau / max(tau + dt, 1e-20)', {
      tau: values.relaxationTime.value,
      dt: dt.value,
    });
    const changed = recorder.kernel({
      module: 'flux/flux',
      entry: 'assemble',
      over: domain.cells,
      args: {
        domain: domain.code,
        fourier_links: stencil.links,
        leak: own(stencil.leak),
        fourier_share: values.fourierShare.value,
        lag: onFaces,
        temperature,
        keep,
      },
      write: { links: vector, diagonal: 'f32', rhs: cellsOf(rhs) },
    });
    const lagged = { leak: stencil.leak, links: changed.links, diagonal: changed.diagonal };
    // Every row has a capacity, so no region is sealed.
    const { removeNullSpace: _, ...plain } = stencilSystem(recorder, domain, lagged, changed.rhs);
    const system: FluxSystem = { ...plain, flux: { lag, keep, temperature } };
    return { system };
  },
});
