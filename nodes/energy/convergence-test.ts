import { SINGLE } from '../../src/data/data.ts';
import { ProgressWire } from '../../src/data/energy.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { freePart } from '../contact/bounds.ts';
import { mapEntries, squaredNorm, sumEntries } from '../solver/vectors.ts';
import { activeInput, energyInput, gradientInput, OPTIMIZATION_PAPER, stateInput } from './sockets.ts';
import { normWeightsOf, sumOf } from './terms.ts';

const squaredAcceleration = (x: string): string =>
  `dot((${x} - falling) / (span * dt), (${x} - falling) / (span * dt))`;

export default defineNode({
  type: 'convergence-test',
  label: 'Convergence Test',
  help: 'Ends a minimisation when the free part of the gradient is small, or is only rounding error, or no step helps.',
  equation: String.raw`\|g\| = \sqrt{\frac{\sum_i |g_i|^2 / m_i}{\sum_i m_i}}
    \|g\| \le \max(\text{tolerance} \cdot a, \text{floor})`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    energy: energyInput(),
    state: stateInput,
    gradient: gradientInput,
    active: activeInput,
    progress: optional(ProgressWire, 'From the test before. Unwired, this is the first.'),
    step: optional(NumberWire, 'From Line Search.', { unit: '1' }),
  },
  params: {
    tolerance: live.number(
      1e-3,
      'The norm that will do, as a share of the acceleration that the potentials cause, or of gravity if that is more. With no inertia, of the first norm.',
      { min: 0, max: 1 },
    ),
    floor: live.number(1e-4, 'A norm that will always do.', { min: 0 }),
    forcing: live.number(0.1, 'The accuracy of the first linear solve. It tightens as the root of the norm.', {
      above: 0,
    }),
  },
  outputs: {
    progress: socket(ProgressWire, 'For the next test, and for Convergence Warning.'),
    done: socket(BooleanWire, 'Whether to stop.'),
    norm: socket(
      NumberWire,
      'The RMS acceleration out of balance, in m/s^2. With no inertia, the 2-norm of the gradient.',
    ),
    accuracy: socket(NumberWire, 'The tolerance for the next Linear Solve.', { unit: '1' }),
  },
  build(recorder, { energy, state: x, gradient, active, progress, step, tolerance, floor, forcing }) {
    const { inertia } = energy;
    const sum = sumOf(recorder, energy);
    const weights = inertia && normWeightsOf(recorder, inertia.mass);
    const rounded = mapEntries(recorder, 'd * (abs(x) + grain)', { x, d: sum.diagonal(x) }, { grain: sum.grain });
    const inertial =
      inertia &&
      sumEntries(
        recorder,
        'f32',
        `mass * max(${squaredAcceleration('x')}, ${squaredAcceleration('coasting')})`,
        { x, falling: inertia.falling, coasting: inertia.coasting, mass: inertia.mass },
        { span: inertia.span, dt: inertia.dt },
      );
    const { done, accuracy, ...now } = recorder.kernel({
      module: 'energy/converge',
      over: SINGLE,
      args: {
        gradient: squaredNorm(recorder, freePart(recorder, active, gradient), weights),
        noise: squaredNorm(recorder, rounded, weights),
        inertial,
        total_mass: inertia ? sumEntries(recorder, 'f32', 'mass', { mass: inertia.mass }) : 1,
        earlier: progress?.norm,
        started: progress?.first,
        was: progress?.status,
        step: step?.value,
        tolerance: tolerance.value,
        floor: floor.value,
        forcing: forcing.value,
      },
      write: { norm: 'f32', first: 'f32', goal: 'f32', status: 'f32', done: 'f32', accuracy: 'f32' },
    });
    return {
      progress: { kind: 'Progress' as const, ...now },
      done: booleanOf(done),
      norm: numberOf(now.norm),
      accuracy: numberOf(accuracy, '1'),
    };
  },
});
