// What solvers ask of a material. `step` is each particle's displacement gradient G over the step, so that the trial
// F is (I + G) Fn, and a liquid's trial J is Jn (1 + tr G). `dt` is the time that G takes, which only some laws need.
import { type Arg, Code, own } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType } from '../../src/data/data.ts';
import { type Particles, withAttributes } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf, bodyOf, type Part, partsOf, type Setting, stateOf } from './binding.ts';
import { branchesOf, type Material, type Model } from './material.ts';

const module = 'materials/respond';

/** The exact second derivative of the energy in G, which may be indefinite. */
export interface Tangent {
  readonly coefficients: Data;
  /** They are in the form of kernels/materials/dense.wesl, which any law has, and not that of linearised.wesl. */
  readonly dense: boolean;
}

interface Question extends Setting {
  readonly step?: Data;
  /** Branches that do not count give zero. */
  readonly counts?: (branch: Model) => boolean;
}

/** Runs an entry of respond.wesl for each branch, over its model's particles, and sums the answers. */
function respond(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  entry: string,
  type: ElementType,
  { step, counts = () => true, ...setting }: Question,
): Data {
  let result: Data | ElementType = type;
  for (const { branch, first, member, matter: at } of partsOf(recorder, particles, material, {
    ...setting,
    stepped: !!step,
  })) {
    if (!counts(branch)) continue;
    const matter = at(particles);
    const args: Record<string, Arg> = {
      member,
      body: bodyOf(matter, branch),
      scale: branch.scale?.(matter),
      step: step && own(step),
      adds: !first && typeof result !== 'string',
    };
    result = recorder.kernel({ module, entry, over: particles, args, write: { result } }).result as Data;
  }
  return typeof result === 'string' ? recorder.zeros(type, particles.rows) : result;
}

/** The matrix ∂ψ/∂G = P(trial) Fnᵀ. With no step, it is the Kirchhoff stress that the particles have now. */
export function stressOf(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  step?: Data,
  dt?: Data,
  counts?: Question['counts'],
): Data {
  return respond(recorder, particles, material, 'stress', matrixType(particles.dim), { step, dt, counts });
}

/** ψ, per rest volume. It is 1e30 where the law forbids the state. */
export function energyOf(recorder: Recorder, particles: Particles, material: Material, step?: Data, dt?: Data): Data {
  return respond(recorder, particles, material, 'energy', 'f32', { step, dt });
}

const isPlain = (model: Model): boolean => branchesOf(model).length === 1 && typeof model.kinematics === 'string';

export function tangentOf(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  step?: Data,
  dt?: Data,
): Tangent {
  const dense = !material.models.every(isPlain);
  // The sizes of Dense and of Packed.
  const [planar, spatial] = dense ? [10, 45] : [13, 30];
  const type = `array<f32, ${particles.dim === 3 ? spatial : planar}>` as const;
  const entry = dense ? 'dense_tangent' : 'tangent';
  return { coefficients: respond(recorder, particles, material, entry, type, { step, dt }), dense };
}

/** The change of `stressOf` for a change of G. */
export function applyTangent(recorder: Recorder, particles: Particles, tangent: Tangent, change: Data): Data {
  return recorder.kernel({
    module,
    entry: 'apply_tangent',
    over: particles,
    args: { tangent: own(tangent.coefficients), dense: tangent.dense, change: own(change) },
    write: { result: matrixType(particles.dim) },
  }).result;
}

/** The hardened (μ, λ) at rest, as a vec2f. With `dt`, viscosity counts as the stiffness that it has over that time. */
export function moduliOf(recorder: Recorder, particles: Particles, material: Material, dt?: Data): Data {
  return respond(recorder, particles, material, 'moduli', 'vec2f', { dt });
}

/**
 * M, for a sound speed of sqrt(M volume / mass). It is the hardened λ + 2μ at rest, and more where strain stiffens.
 * With `dx`, viscosity counts as a stiffness that would limit an explicit step as much.
 */
export function waveModulusOf(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  counts?: Question['counts'],
  dx?: number,
): Data {
  return respond(recorder, particles, material, 'wave_modulus', 'f32', { counts, dx });
}

/** Makes the trial strains the particles' own. */
export function deform(recorder: Recorder, particles: Particles, material: Material, step: Data, dt?: Data): Particles {
  const allSolid = material.models.every((model) => isPlain(model) && model.kinematics === 'solid');
  const models = allSolid ? material.models.slice(0, 1) : material.models;
  return partsOf(recorder, particles, { ...material, models }, { stepped: true, dt }).reduce((before, part) => {
    const matter = part.matter(before);
    const kept = Object.entries(stateOf(part.branch, before));
    const source = `fn main(particle: u32) {
      @if(member) if !args::member::holds() { return; }
      ${kept.map(([name], at) => `let next${at} = args::body::next_${name}(args::step());`).join('\n')}
      ${kept.map((_, at) => `args::set_kept${at}(next${at});`).join('\n')}
    }`;
    const written = recorder.kernel({
      module: { source },
      over: before,
      args: { member: part.member, body: bodyOf(matter, part.branch), step: own(step) },
      write: Object.fromEntries(
        kept.map(([name, type], at) => [`kept${at}`, attributeOf(before, matter.stored(name), type) ?? type]),
      ),
    });
    return withAttributes(
      before,
      Object.fromEntries(kept.map(([name], at) => [matter.stored(name), written[`kept${at}`]])),
    );
  }, particles);
}

/**
 * `energy_at(step: Mat) -> f32` and `stress_at(step: Mat) -> Mat`, for a kernel that works out its own steps. They are
 * of the kernel's own particle, so one that takes the particles in an order of its own must `walk`.
 */
export function responseCode(recorder: Recorder, particles: Particles, material: Material, dt?: Data): Code {
  const including = (earlier: Code | undefined, { branch, member, matter: at }: Part): Code => {
    const matter = at(particles);
    return new Code(module, { earlier, member, body: bodyOf(matter, branch), scale: branch.scale?.(matter) });
  };
  return partsOf(recorder, particles, material, { stepped: true, dt }).reduce(including, undefined) as Code;
}
