import { own } from '../../src/data/code.ts';
import { type Data, type IndexSet, SINGLE } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire, type Table, withAttributes } from '../../src/data/particles.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf } from '../materials/binding.ts';
import {
  isCarried,
  POM_POM_PAPER,
  type Prediction,
  PredictionWire,
  type RatedField,
  rateName,
  STATES,
} from './scheme.ts';

export default defineNode({
  type: 'gs4-correct',
  label: 'GS4 Correct',
  keywords: 'second order time integration generalized single step',
  help: 'Ends the step that GS4 Predict began, and stores the new rates. An attribute\'s rate is named after it, as in "velocityRate". A field takes its rate with it.',
  equation: String.raw`e = \frac{R - z}{a}, \quad \text{implicit: } R = \frac{\tilde y - (\hat y - h z)}{h}
    y \leftarrow y + \Delta t \, (z + l e), \quad z \leftarrow z + e
    x \leftarrow x + \Delta t \, v + \Delta t^2 (z_v + l e_v) / 2`,
  citation: POM_POM_PAPER,
  inputs: {
    prediction: socket(PredictionWire, 'From GS4 Predict.'),
    result: socket(
      [ParticlesWire, CellFieldWire, FaceFieldWire],
      'Explicit: the stage with a rate for each attribute, or the rate of the field. Implicit: the end of the backward Euler step.',
    ),
    blended: optional(ParticlesWire, "Their velocity takes the old one's place, as after a blend with PIC.", {
      needs: ['velocity'],
    }),
  },
  outputs: { state: socket(STATES, 'A step later.') },
  build(recorder, { prediction, result, blended }) {
    const { before } = prediction;
    if (result.kind !== before.kind)
      throw new InputError(`GS4 Predict was given ${before.kind}, and "result" is ${result.kind}. Wire two of a kind.`);
    return {
      state:
        result.kind === 'Particles'
          ? correctParticles(recorder, prediction, result, blended)
          : correctField(recorder, prediction, result),
    };
  },
});

/** Each but `found` is zero if it is missing. */
type Quantity = Readonly<Partial<Record<'value' | 'rate' | 'base' | 'started', Data>>> & { readonly found: Data };

function correct(recorder: Recorder, prediction: Prediction, quantity: Quantity, over: IndexSet | Table) {
  const { scheme, implicit, dt, given } = prediction;
  const { type } = quantity.found;
  const read = (data?: Data) => (data ? own(data) : recorder.zeros(type, SINGLE));
  const { started } = quantity;
  return recorder.kernel({
    module: 'gs4/correct',
    entry: 'rows' in over ? 'of_particle' : 'of_site',
    over,
    args: {
      before: read(quantity.value),
      old_rate: read(quantity.rate),
      found: own(quantity.found),
      base: implicit ? read(quantity.base) : undefined,
      started: given || !started ? Number(given) : started.set === SINGLE ? started : own(started),
      gain: scheme.gain,
      reach: scheme.reach,
      span: scheme.span,
      dt,
    },
    write: { value: type, rate: type },
  });
}

function correctField(recorder: Recorder, prediction: Prediction, result: RatedField): RatedField {
  const [before, stage] = [prediction.before, prediction.stage] as RatedField[];
  const { type, set } = before.values;
  if (result.values.type !== type || result.values.set !== set)
    throw new InputError('"result" differs in shape from the field of GS4 Predict. Wire one that follows from it.');
  const quantity = { value: before.values, base: stage.values, found: result.values, ...before.gs4 };
  const { value, rate } = correct(recorder, prediction, quantity, set);
  return { ...before, values: value, gs4: { rate, started: recorder.upload('f32', SINGLE, [1]) } };
}

function correctParticles(
  recorder: Recorder,
  prediction: Prediction,
  result: Particles,
  blended?: Particles,
): Particles {
  const { names, implicit, dt } = prediction;
  const [before, stage] = [prediction.before, prediction.stage] as Particles[];
  if ([result, blended ?? result].some(({ attributes }) => attributes.id !== before.attributes.id))
    throw new InputError('particles were sorted, added or removed since GS4 Predict. Do that ahead of it.');
  const old = withAttributes(before, blended ? { velocity: blended.attributes.velocity } : {});
  const rated = names.filter((name) => !isCarried(name, names));
  const flag = `${rated[0]}Started`;
  const started = attributeOf(before, flag, 'f32');
  const changes: Record<string, Data | undefined> = { startVelocity: undefined };
  for (const name of rated) {
    const wanted = implicit ? name : rateName(name);
    const found = result.attributes[wanted];
    if (!found) {
      const hint = suggest(wanted, Object.keys(result.attributes));
      throw new InputError(`the particles of "result" have no "${wanted}". Set it at the stage. ${hint}`);
    }
    const [value, rate] = [name, rateName(name)].map((key) => attributeOf(old, key, found.type));
    const next = correct(recorder, prediction, { value, rate, base: stage.attributes[name], found, started }, result);
    Object.assign(changes, { [name]: next.value, [rateName(name)]: next.rate });
  }
  if (rated.length < names.length) {
    // Equation 45 comes to the mean of the two velocities.
    const { position: x, velocity: v = recorder.zeros(x.type, SINGLE) } = old.attributes;
    const args = { x, v, next: changes.velocity as Data, dt };
    changes.position = recorder.compute(x.type, 'x + 0.5 * dt * (v + next)', args, result);
  }
  return withAttributes(result, { ...changes, [flag]: recorder.compute('f32', '1.0', {}, result) });
}
