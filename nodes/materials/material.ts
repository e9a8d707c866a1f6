import type { Arg, Code } from '../../src/data/code.ts';
import type { Data, Dim, ElementType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { live, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** The particles that a model's code is about to run on. */
export interface Matter {
  readonly particles: Particles;
  /** An attribute (f32 unless told) as an argument that is read by `args::name()`. A missing one is zero. */
  read(name: string, type?: ElementType): Arg;
  /** The attribute in which this branch keeps `name`. It differs where an earlier branch keeps the same. */
  stored(name: string): string;
  /** An f32 expression at each particle, if Vary Material names one of `params`. See `parameter`. */
  varied(expression: string, params: Singles, fixed: Singles): Arg;
  /** A body is asked for its answer to a step, and not for the stress that it has now. */
  readonly stepped?: boolean;
  /** The time that the step takes, where the solver has told it. See `timeOf`. */
  readonly dt?: Data;
  /** The cell size, where a limit on explicit steps is asked for. */
  readonly dx?: number;
}

export type Singles = Readonly<Record<string, Data>>;

/** The step's time, for a law that cannot do without. */
export function timeOf({ dt }: Matter): Data {
  if (!dt) throw new InputError('its material depends on the rate of strain. Wire the substep to input "dt".');
  return dt;
}

/** An f32 expression of a node's parameters. Those in `params` may differ by particle, if the model lists them as `variable`. */
export function parameter(
  recorder: Recorder,
  expression: string,
  params: Singles,
  fixed: Singles = {},
): (matter: Matter) => Arg {
  const uniform = Object.hasOwn(params, expression)
    ? params[expression]
    : recorder.compute('f32', expression, { ...params, ...fixed });
  return (matter) => matter.varied(expression, params, fixed) ?? uniform;
}

/**
 * An energy per rest volume, which is INFEASIBLE (kernels/materials/linearised.wesl) where the law forbids a state.
 *
 * A solid's module works on e = σ - 1, the signed singular values of F less one, in descending order:
 * `energy(e: Vec) -> f32`, `gradient(e: Vec) -> Vec` and `hessian(e: Vec) -> Mat`.
 * A liquid's has the same three over the f32 J - 1, and `kept(f32) -> f32`, the part of J - 1 that outlasts a step.
 * With `OwnKinematics`, the module is the whole body: see kernels/materials/respond.wesl.
 */
export interface Law {
  code(matter: Matter): Code;
  /** A solid's module also has `kirchhoff(h: Mat) -> Mat` of h = F - I, which spares an explicit step the SVD. */
  readonly quickStress?: boolean;
  /** The module also has `wave_modulus`, of F - I or J - 1: a bound on σ² ψ'' that needs no SVD. */
  readonly quickWave?: boolean;
  /** A solid that forbids J ≤ 0, and so cannot recover from it. */
  readonly neverInverts?: boolean;
}

/** A solid's plasticity. Its module has `project(trial: Vec) -> Vec` over e, which returns an admissible e untouched. */
export interface FlowRule {
  /** `body` has `moduli() -> vec2f`, the law's unhardened (μ, λ). */
  code(matter: Matter, body: Code): Code;
  /** The attributes that it keeps. For each, the module has `next_<name>(trial: Vec, projected: Vec)`. */
  updates(matter: Matter): Readonly<Record<string, ElementType>>;
  /** The module also has `derivative(trial: Vec, projected: Vec) -> Mat`. Other rules are differenced. */
  readonly hasDerivative?: boolean;
}

/** The kinematics of a law that carries a strain of its own, and relaxes it within the step. */
export interface OwnKinematics {
  /** For each of these attributes, the body has `next_<name>(step: Mat)`. */
  keeps(dim: Dim): Readonly<Record<string, ElementType>>;
  /** It stores no energy. The stress that it has now is that of the last step's rate. */
  readonly viscous?: boolean;
  /** For GS4 steps, the body also has `rate_<name>(gradient: Mat)`, and `admitted_<name>()`, the nearest sound value. */
  readonly rated?: boolean;
}

/** One material. All of its attributes are zero at rest. */
export interface Model {
  /** A single f32, in kg/m^3. */
  readonly density: Data;
  /** A solid carries `deformation` = F - I, and a liquid `dilation` = J - 1. */
  readonly kinematics: 'solid' | 'liquid' | OwnKinematics;
  readonly law: Law;
  /** A module with `factor() -> f32`, which multiplies the energy. */
  readonly scale?: (matter: Matter) => Code;
  /** Applied in order, by Return Mapping. */
  readonly flowRules: readonly FlowRule[];
  /** It bears no tension, though its law does. An implicit solve sees only the law, so its steps must be short. */
  readonly granular?: boolean;
  /** Further branches, which take the same steps. Their stresses add to this one's, and their densities do not count. */
  readonly beside?: readonly Model[];
  /** The parameters that Vary Material can name, and the attributes that multiply those it has named. */
  readonly variable?: readonly string[];
  readonly factors?: Readonly<Record<string, readonly string[]>>;
}

/** The particle attribute `material` is an index into `models`. The last model takes any larger index. */
export interface Material {
  readonly kind: 'Material';
  readonly models: readonly Model[];
}

export const branchesOf = ({ beside = [], ...first }: Model): Model[] => [first, ...beside];

export const inParallel = ([first, ...beside]: readonly Model[]): Model => ({ ...first, beside });

export const isViscous = ({ kinematics }: Model): boolean => typeof kinematics === 'object' && !!kinematics.viscous;

export const MaterialWire = defineWire<Material>({ kind: 'Material' });

export const materialOutput = { material: socket(MaterialWire, 'For Seed Particles and the solver.') };

export const materialOf = (...models: Model[]): { material: Material } => ({ material: { kind: 'Material', models } });

export const MPM_THESIS =
  'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015';

export const SAND_PAPER = 'Gao et al., Animating Fluid Sediment Mixture in Particle-Laden Flows, 2018';

export const RUBBER_PAPER =
  'Fang, Li, Gao and Jiang, Silly Rubber: An Implicit Material Point Method for Simulating Non-equilibrated Viscoelastic and Elastoplastic Solids, 2019';

export const densityParam = live.number(1000, 'Its mass per volume, at rest.', { unit: 'kg/m^3', above: 0 });

/** Changes every branch of every model on a wire, but for their viscosity. */
export function modifyBranches(material: Material, change: (branch: Model) => Partial<Model>): { material: Material } {
  const changed = (branch: Model): Model => (isViscous(branch) ? branch : { ...branch, ...change(branch) });
  return materialOf(...material.models.map((model) => inParallel(branchesOf(model).map(changed))));
}

/** The same, where all must be solids. `variable` names the modifier's parameters that may differ by particle. */
export function modifySolids(
  material: Material,
  change: (branch: Model) => Partial<Model>,
  variable: readonly string[] = [],
): { material: Material } {
  return modifyBranches(material, (branch) => {
    if (branch.kinematics !== 'solid')
      throw new InputError(
        'it applies only to solids, but its material holds a liquid. Wire it to a solid, before any mix.',
      );
    return { variable: [...(branch.variable ?? []), ...variable], ...change(branch) };
  });
}
