import { type Args, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { liveRows, particlesOf } from '../energy/particle-block.ts';
import { dtInput } from '../grid/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { DFSPH_PAPER, PRESSURE_MODULE, pressureInput, surroundingInputs, surroundings } from './surroundings.ts';

export default defineNode({
  type: 'sph-jacobi-pass',
  label: 'SPH Jacobi Pass',
  keywords: 'dfsph constant density divergence-free solve',
  help: 'Measures the compression that the velocities would leave after a step, and corrects each pressure by half of what would undo it. Pressure never pulls.',
  equation: String.raw`e_i = \rho_i / \rho_0 - 1 + \Delta t \, \dot\rho_i / \rho_0, \text{ or the last term alone}
    p_i \leftarrow \max(0, p_i + \tfrac12 \alpha_i e_i / \Delta t^2)`,
  citation: DFSPH_PAPER,
  inputs: { ...surroundingInputs, pressure: pressureInput, dt: dtInput },
  params: {
    hold: structural.choice(['density', 'divergence'], 'What is brought to rest: the density, or only its change.'),
    tolerance: live.number(1e-3, 'The mean error that will do.', { above: 0 }),
    passesLeft: live.number(1, 'After this one. It warns if none is left and the error is still too large.'),
  },
  outputs: {
    pressure: socket(UnknownsWire, 'Corrected.'),
    error: socket(
      NumberWire,
      'The mean of e before that, but for particles that are under no pressure and not squeezed.',
      { unit: '1' },
    ),
  },
  build(recorder, values) {
    const {
      particles,
      samples,
      hold,
      dt: { value: dt },
      tolerance: { value: tolerance },
    } = values;
    const { velocity, mass, volumeRatio: ratio } = particles.attributes;
    const over = liveRows(particles);
    const walk = (entry: string, more: Args): Data =>
      recorder.kernel({
        module: PRESSURE_MODULE,
        entry,
        over,
        args: { ...surroundings(values), ...more },
        write: { result: 'f32' },
      }).result;
    const factor = walk('factor', { mass: own(mass), spares_spray: hold === 'divergence' });
    const rate = walk('rate', { velocity, sample_velocity: samples.attributes.velocity });
    const excess = hold === 'density' ? '(1.0 / ratio - 1.0) + dt * rate' : 'f32(factor > 0.0) * dt * rate';
    const e = recorder.compute('f32', excess, { rate, ratio, factor, dt }, over);
    const p = particlesOf(values.pressure, particles);
    const next = recorder.compute(
      'f32',
      'max(0.0, p + 0.5 * factor * e / max(dt * dt, 1e-20))',
      { p, e, factor, dt },
      over,
    );
    const all = recorder.reduce('f32', 'sum', 'select(max(e, 0.0), abs(e), p > 0.0)', { p, e }, over);
    const error = recorder.compute('f32', 'all / max(f32(count), 1.0)', { all, count: particles.count });
    const watched = checked(recorder, error, {
      when: 'left < 0.5 && error > tolerance',
      args: { error, tolerance, left: values.passesLeft.value },
      values: ['error', 'tolerance'],
      severity: 'warning',
      message: ([reached, wanted]) =>
        `the ${hold} solve ran out of passes with an error of ${reached.toPrecision(2)}, short of ${wanted.toPrecision(2)}. Shorten the step, raise maxPasses, or seed the liquid clear of the solids.`,
    });
    return { pressure: unknownsOf({ particles: next }), error: numberOf(watched, '1') };
  },
});
