import { type Arg, Code } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { live, socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** The particles that a model's code is about to run on. */
export interface Matter {
  readonly particles: Particles;
  /** An attribute (f32 unless told) as an argument that is read by `args::name()`. A missing one is zero. */
  read(name: string, type?: ElementType): Arg;
}

/**
 * An energy per rest volume, which is INFEASIBLE (kernels/materials/linearised.wesl) where the law forbids a state.
 *
 * A solid's module works on e = σ - 1, the signed singular values of F less one, in descending order:
 * `energy(e: Vec) -> f32`, `gradient(e: Vec) -> Vec` and `hessian(e: Vec) -> Mat`.
 * A liquid's has the same three over the f32 J - 1, and `kept(f32) -> f32`, the part of J - 1 that outlasts a step.
 */
export interface Law {
  code(matter: Matter): Code;
  /** A solid's module also has `kirchhoff(h: Mat) -> Mat` of h = F - I, which spares an explicit step the SVD. */
  readonly quickStress?: boolean;
  /** The module also has `wave_modulus`, of F - I or J - 1: a bound on σ² ψ'' that needs no SVD. */
  readonly quickWave?: boolean;
}

/** A solid's plasticity. Its module has `project(trial: Vec) -> Vec` over e, which returns an admissible e untouched. */
export interface FlowRule {
  /** `body` has `moduli() -> vec2f`, the law's unhardened (μ, λ). */
  code(matter: Matter, body: Code): Code;
  /** The attributes that it keeps. For each, the module has `next_<name>(trial: Vec, projected: Vec)`. */
  updates(matter: Matter): Readonly<Record<string, ElementType>>;
}

/** One material. All of its attributes are zero at rest. */
export interface Model {
  /** A single f32, in kg/m^3. */
  readonly density: Data;
  /** A solid carries `deformation` = F - I, and a liquid `dilation` = J - 1. */
  readonly kinematics: 'solid' | 'liquid';
  readonly law: Law;
  /** A module with `factor() -> f32`, which multiplies the energy. */
  readonly scale?: (matter: Matter) => Code;
  /** Applied in order, by Return Mapping. */
  readonly flowRules: readonly FlowRule[];
  /** It bears no tension, though its law does. An implicit solve sees only the law, so its steps must be short. */
  readonly granular?: boolean;
}

/** The particle attribute `material` is an index into `models`. The last model takes any larger index. */
export interface Material {
  readonly kind: 'Material';
  readonly models: readonly Model[];
}

export const MaterialWire = defineWire<Material>({ kind: 'Material' });

export const materialOutput = { material: socket(MaterialWire, 'For Seed Particles and the solver.') };

export const materialOf = (...models: Model[]): { material: Material } => ({ material: { kind: 'Material', models } });

export const MPM_THESIS =
  'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015';

export const SAND_PAPER = 'Gao et al., Animating Fluid Sediment Mixture in Particle-Laden Flows, 2018';

export const densityParam = live.number(1000, 'Its mass per volume, at rest.', { unit: 'kg/m^3', above: 0 });

export const elasticParams = {
  density: densityParam,
  youngs: live.number(1e5, "Young's modulus: its stiffness.", { unit: 'Pa', above: 0 }),
  poisson: live.number(0.3, "Poisson's ratio. Near 0.5 it keeps its volume, and needs shorter steps.", {
    min: 0,
    max: 0.499,
  }),
};

/** A solid whose law, a module under kernels/materials/, reads `args::mu()` and `args::lambda()`. */
export function elasticSolid(
  recorder: Recorder,
  module: string,
  { density, youngs, poisson }: ValuesOf<typeof elasticParams>,
  quick: Omit<Law, 'code'> = {},
): { material: Material } {
  const given = { youngs: youngs.value, poisson: poisson.value };
  const code = new Code(`materials/${module}`, {
    mu: recorder.compute('f32', 'youngs / (2.0 * (1.0 + poisson))', given),
    lambda: recorder.compute('f32', 'youngs * poisson / ((1.0 + poisson) * (1.0 - 2.0 * poisson))', given),
  });
  return materialOf({
    density: density.value,
    kinematics: 'solid',
    law: { code: () => code, ...quick },
    flowRules: [],
  });
}

/** Changes every model on a wire, all of which must be solids. */
export function modifySolids(material: Material, change: (model: Model) => Partial<Model>): { material: Material } {
  if (material.models.some((model) => model.kinematics === 'liquid'))
    throw new InputError(
      'it applies only to solids, but its material holds a liquid. Wire it to a solid, before any mix.',
    );
  return materialOf(...material.models.map((model) => ({ ...model, ...change(model) })));
}
