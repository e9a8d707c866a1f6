import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType, SINGLE } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { branchesOf, type Material, type Matter, type Model } from './material.ts';

/** An attribute that a material reads or keeps, if the particles have it yet. */
export function attributeOf(particles: Particles, name: string, type: ElementType): Data | undefined {
  const data = Object.hasOwn(particles.attributes, name) ? particles.attributes[name] : undefined;
  if (data && data.type !== type)
    throw new InputError(
      `the material needs "${name}" to hold ${type}, but it holds ${data.type}. Rename that attribute.`,
    );
  return data;
}

/** What a solver tells a material about the step. */
export type Setting = Pick<Matter, 'stepped' | 'dt' | 'dx'>;

export function matterOf(
  recorder: Recorder,
  particles: Particles,
  setting: Setting = {},
  { factors = {}, renamed }: Pick<Model, 'factors'> & { renamed?: ReadonlyMap<string, string> } = {},
): Matter {
  const stored = (name: string): string => renamed?.get(name) ?? name;
  const factorOf = (name: string): Data => {
    const data = attributeOf(particles, name, 'f32');
    if (data) return data;
    throw new InputError(`its material varies by "${name}", which the particles lack. Add it with Set Attribute.`);
  };
  const scaled = (value: Data, name: string): Data =>
    recorder.compute('f32', 'value * max(factor, 0.0)', { value, factor: factorOf(name) }, particles);
  return {
    ...setting,
    particles,
    stored,
    read(name, type = 'f32') {
      const data = attributeOf(particles, stored(name), type);
      return data ? own(data) : recorder.zeros(type, SINGLE);
    },
    varied(expression, params, fixed) {
      if (!Object.keys(params).some((name) => Object.hasOwn(factors, name))) return undefined;
      const each = Object.entries(params).map(([name, value]) => [name, (factors[name] ?? []).reduce(scaled, value)]);
      return own(recorder.compute('f32', expression, { ...Object.fromEntries(each), ...fixed }, particles));
    },
  };
}

/** The attributes that hold a branch's strain, with their types. */
export function stateOf({ kinematics }: Model, { dim }: Particles): Readonly<Record<string, ElementType>> {
  if (kinematics === 'solid') return { deformation: matrixType(dim) };
  return kinematics === 'liquid' ? { dilation: 'f32' } : kinematics.keeps(dim);
}

/** A branch's body, as kernels/materials/respond.wesl describes it. */
export function bodyOf(matter: Matter, branch: Model): Code {
  const { kinematics, law } = branch;
  if (typeof kinematics === 'object') return law.code(matter);
  const [state] = Object.entries(stateOf(branch, matter.particles));
  return new Code(kinematics === 'solid' ? 'materials/solid' : 'materials/liquid', {
    law: law.code(matter),
    state: matter.read(...state),
    stepped: matter.stepped,
    quick_stress: law.quickStress,
    quick_wave: law.quickWave,
  });
}

/** One branch of one model. */
export interface Part {
  readonly branch: Model;
  /** Whether it is its model's first. */
  readonly first: boolean;
  /** The test for its model's particles, if others exist. */
  readonly member?: Code;
  /** For the same particles, at any later stage. */
  matter(particles: Particles): Matter;
}

/** Every branch of a material. Where two of one model keep the same attribute, the later has its number added: `deformation2`. */
export function partsOf(recorder: Recorder, particles: Particles, material: Material, setting?: Setting): Part[] {
  return membersOf(recorder, particles, material).flatMap(({ model, member }) => {
    const taken = new Set<string>();
    return branchesOf(model).map((branch, at): Part => {
      const updates = branch.flowRules.flatMap((rule) => Object.keys(rule.updates(matterOf(recorder, particles))));
      const kept = [...Object.keys(stateOf(branch, particles)), ...updates];
      const renamed = new Map(kept.filter((name) => taken.has(name)).map((name) => [name, `${name}${at + 1}`]));
      for (const name of kept) taken.add(name);
      const matter = (now: Particles): Matter => matterOf(recorder, now, setting, { factors: branch.factors, renamed });
      return { branch, first: at === 0, member, matter };
    });
  });
}

/** The models that particles can belong to, each with the test for its own. One that has them all needs no test. */
export function membersOf(
  recorder: Recorder,
  particles: Particles,
  { models }: Material,
): { model: Model; member?: Code }[] {
  const index = models.length > 1 && attributeOf(particles, 'material', 'f32');
  if (index === undefined) {
    const message =
      'its material is a mix, but the particles have no "material" attribute, so all follow the first. Wire the mix to their source too, or set that attribute.';
    recorder.shared(message, [], () => recorder.warn(message));
  }
  if (!index) return [{ model: models[0] }];
  return models.map((model, at) => ({
    model,
    member: new Code('materials/member', {
      material: own(index),
      INDEX: constant(at),
      is_first: at === 0,
      is_last: at === models.length - 1,
    }),
  }));
}
