// Transfers on faces by the gradients of the weights.
import { constant, int } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Weights } from './weights.ts';
import { byCell, byNearSite, GATHER, windowOf } from './windows.ts';

const module = 'transfer/window_faces';

function slopedWindow(weights: Weights): ReturnType<typeof windowOf> {
  if (weights.degree === 1)
    throw new InputError('gradients on faces need a quadratic or cubic spline. Choose one on Spline Weights.');
  return windowOf(weights, 'faces');
}

/** On each face of axis a, the sum of e_a . flux grad w over the particles. `squared` squares each component of grad w. */
export function sumSlopes(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
  flux: Data,
  squared = false,
): Data {
  const { domain } = weights;
  const { args, size } = slopedWindow(weights);
  const cells = byCell(recorder, particles, weights);
  const sites = byNearSite(recorder, particles, weights);
  let totals: Data | undefined;
  // One axis at a time, so that they take turns in one buffer of sums.
  for (let axis = 0; axis < domain.dim; axis++) {
    const { sums } = recorder.kernel({
      module,
      entry: 'sum_cell',
      over: cells.over,
      args: { ...args, ...cells.args, flux, axis: int(axis), squared: Number(squared) },
      write: { sums: `array<f32, ${size}>` },
    });
    ({ totals } = recorder.kernel({
      module: GATHER,
      entry: 'to_face',
      over: sites.over,
      args: { ...args, ...sites.args, sums, axis: int(axis), CHANNELS: constant(1) },
      scatter: { totals: totals ?? recorder.zeros(vectorType(domain.dim), domain.nodes, sums) },
    }));
  }
  return totals as Data;
}

/** Minus the sum of rest volume times Kirchhoff stress times grad w. */
export function forceOnFaces(recorder: Recorder, particles: Particles, weights: Weights, stress: Data): Data {
  const args = { stress, volume: particles.attributes.volume };
  return sumSlopes(recorder, particles, weights, recorder.compute(stress.type, '-volume * stress', args, particles));
}

function gathered(recorder: Recorder, particles: Particles, weights: Weights, values: Data, moves: boolean) {
  const { dim, rows } = particles;
  const cells = byCell(recorder, particles, weights);
  return recorder.kernel({
    module,
    entry: 'gradient',
    over: cells.over,
    args: { ...slopedWindow(weights).args, ...cells.args, values },
    scatter: { gradient: [matrixType(dim), rows], value: moves ? [vectorType(dim), rows] : undefined },
  });
}

/** The gradient of a vector on faces, at each particle: the transpose of `sumSlopes`. */
export function gradientOfFaces(recorder: Recorder, particles: Particles, weights: Weights, values: Data): Data {
  return gathered(recorder, particles, weights, values, false).gradient;
}

/** The flow that carries the particles, which crosses no wall, and its gradient. All who ask share one gather. */
export function motionOfFaces(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
  values: Data,
): Record<'value' | 'gradient', Data> {
  const inputs = [particles.attributes.position, particles.count, weights.code, values];
  return recorder.shared('motion of faces', inputs, () => gathered(recorder, particles, weights, values, true));
}
