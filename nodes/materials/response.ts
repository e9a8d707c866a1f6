// What solvers ask of a material. `step` is each particle's displacement gradient G over the step, so that the trial
// F is (I + G) Fn, and a liquid's trial J is Jn (1 + tr G). Left out, it is zero.
import { own } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType } from '../../src/data/data.ts';
import { type Particles, withAttributes } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf, bodyOf, matterOf, membersOf, stateOf } from './binding.ts';
import type { Material, Model } from './material.ts';

const module = 'materials/respond';

/** The exact second derivative of the energy in G, which may be indefinite. Its form is the same for every material. */
export interface Tangent {
  readonly coefficients: Data;
}

/** Runs an entry of respond.wesl for each model, over that model's particles. Those that do not count get zero. */
function respond(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  entry: string,
  type: ElementType,
  step?: Data,
  counts: (model: Model) => boolean = () => true,
): Data {
  const matter = matterOf(recorder, particles);
  let result: Data | ElementType = type;
  for (const { model, member } of membersOf(recorder, particles, material)) {
    if (!counts(model)) continue;
    const args = { member, body: bodyOf(matter, model, step), scale: model.scale?.(matter) };
    result = recorder.kernel({ module, entry, over: particles, args, write: { result } }).result as Data;
  }
  return typeof result === 'string' ? recorder.zeros(type, particles.rows) : result;
}

/** The matrix ∂ψ/∂G = P(trial) Fnᵀ. With no step, that is the Kirchhoff stress. */
export function stressOf(recorder: Recorder, particles: Particles, material: Material, step?: Data): Data {
  return respond(recorder, particles, material, 'stress', matrixType(particles.dim), step);
}

/** ψ, per rest volume. It is 1e30 where the law forbids the state. */
export function energyOf(recorder: Recorder, particles: Particles, material: Material, step?: Data): Data {
  return respond(recorder, particles, material, 'energy', 'f32', step);
}

export function tangentOf(recorder: Recorder, particles: Particles, material: Material, step?: Data): Tangent {
  // The size of Packed in linearised.wesl.
  const type = `array<f32, ${particles.dim === 3 ? 30 : 13}>` as const;
  return { coefficients: respond(recorder, particles, material, 'tangent', type, step) };
}

/** The change of `stressOf` for a change of G. */
export function applyTangent(recorder: Recorder, particles: Particles, tangent: Tangent, change: Data): Data {
  return recorder.kernel({
    module,
    entry: 'apply_tangent',
    over: particles,
    args: { tangent: own(tangent.coefficients), change: own(change) },
    write: { result: matrixType(particles.dim) },
  }).result;
}

/** The hardened (μ, λ) at rest, as a vec2f. */
export function moduliOf(recorder: Recorder, particles: Particles, material: Material): Data {
  return respond(recorder, particles, material, 'moduli', 'vec2f');
}

/** M, for a sound speed of sqrt(M volume / mass). It is the hardened λ + 2μ at rest, and more where strain stiffens. */
export function waveModulusOf(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  counts?: (model: Model) => boolean,
): Data {
  return respond(recorder, particles, material, 'wave_modulus', 'f32', undefined, counts);
}

/** Makes the trial F, or J, the particles' own. */
export function deform(recorder: Recorder, particles: Particles, material: Material, step: Data): Particles {
  const allSolid = material.models.every((model) => model.kinematics === 'solid');
  const members: ReturnType<typeof membersOf> = allSolid
    ? [{ model: material.models[0] }]
    : membersOf(recorder, particles, material);
  return members.reduce((before, { model, member }) => {
    const [name, type] = stateOf(model, before);
    const { result } = recorder.kernel({
      module,
      entry: 'deform',
      over: before,
      args: { member, body: bodyOf(matterOf(recorder, before), model, step) },
      write: { result: attributeOf(before, name, type) ?? type },
    });
    return withAttributes(before, { [name]: result });
  }, particles);
}
