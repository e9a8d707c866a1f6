import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType, SINGLE } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Material, Matter, Model } from './material.ts';

/** An attribute that a material reads or keeps, if the particles have it yet. */
export function attributeOf(particles: Particles, name: string, type: ElementType): Data | undefined {
  const data = Object.hasOwn(particles.attributes, name) ? particles.attributes[name] : undefined;
  if (data && data.type !== type)
    throw new InputError(
      `the material needs "${name}" to hold ${type}, but it holds ${data.type}. Rename that attribute.`,
    );
  return data;
}

export function matterOf(recorder: Recorder, particles: Particles): Matter {
  return {
    particles,
    read(name, type = 'f32') {
      const data = attributeOf(particles, name, type);
      return data ? own(data) : recorder.zeros(type, SINGLE);
    },
  };
}

/** The name and type of the attribute that holds a model's strain. */
export function stateOf({ kinematics }: Model, { dim }: Particles): [string, ElementType] {
  return kinematics === 'solid' ? ['deformation', matrixType(dim)] : ['dilation', 'f32'];
}

/** kernels/materials/solid.wesl or liquid.wesl, bound to a model's law. */
export function bodyOf(matter: Matter, model: Model, step?: Data): Code {
  return new Code(`materials/${model.kinematics}`, {
    law: model.law.code(matter),
    state: matter.read(...stateOf(model, matter.particles)),
    step: step && own(step),
    quick_stress: model.law.quickStress,
    quick_wave: model.law.quickWave,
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
