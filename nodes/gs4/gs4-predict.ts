import type { Data } from '../../src/data/data.ts';
import { type Particles, withAttributes } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { dtInput } from '../grid/sockets.ts';
import { attributeOf } from '../materials/binding.ts';
import { MaterialWire } from '../materials/material.ts';
import { checkAttributeName } from '../particles/attributes.ts';
import {
  isCarried,
  isReal,
  POM_POM_PAPER,
  type Prediction,
  PredictionWire,
  type RatedField,
  rateName,
  STATES,
  schemeOf,
} from './scheme.ts';
import { strainsOf } from './strains.ts';

export default defineNode({
  type: 'gs4-predict',
  label: 'GS4 Predict',
  keywords: 'second order time integration generalized single step',
  help: 'Carries attributes or a field to the one stage of a second-order step, by their stored rates. Find the rates there, or take a backward Euler step from there, and end with GS4 Correct.',
  equation: String.raw`\hat y = y + W \Delta t \, z, \quad W = \frac{1}{1 + r}
    \hat x = x + W \Delta t \, (v + \Delta t \, z_v / 2)
    \text{implicit: a step } h \text{ from } \hat y - h z`,
  citation: POM_POM_PAPER,
  inputs: {
    state: socket(STATES, 'Particles or a field, as the last GS4 Correct left them.'),
    dt: dtInput,
    material: optional(MaterialWire, 'Its strains are stepped too.'),
  },
  params: {
    attributes: structural.text('position velocity', 'Of particles: those to step, with spaces between.'),
    mode: structural.choice(
      ['explicit', 'implicit'],
      'The stage gives rates, or the result of a backward Euler step of length "h".',
    ),
    radius: structural.number(0, 'r: what an implicit step leaves of a very stiff motion. At 0 it damps the most.', {
      min: 0,
      max: 1,
    }),
    spuriousRadius: structural.number(0, 'r_s: what it leaves of an error in the rates. At most "radius".', {
      min: 0,
      max: 1,
    }),
    start: structural.choice(
      ['measured', 'given'],
      'A new particle or field takes its first rate from its first stage, or has it already. A wrong one costs an order.',
    ),
  },
  outputs: {
    stage: socket(STATES, 'Where to find the rates, or where the backward Euler step begins.'),
    predicted: socket(STATES, 'The guess at the stage, for explicit terms. In explicit mode it is "stage".'),
    h: socket(NumberWire, 'The length of the backward Euler step.', { unit: 's' }),
    prediction: socket(PredictionWire, 'For GS4 Correct.'),
  },
  build(recorder, { state, dt, material, attributes, mode, radius, spuriousRadius, start }) {
    const implicit = mode === 'implicit';
    if (spuriousRadius > radius)
      throw new InputError(`"spuriousRadius" is ${spuriousRadius}. Lower it to "radius", ${radius}, or below.`);
    if (!implicit && spuriousRadius === 1)
      throw new InputError('at a "spuriousRadius" of 1, no explicit step is stable. Lower it.');
    const scheme = schemeOf(radius, spuriousRadius);
    const listed = attributes.split(/[\s,]+/).filter(Boolean);
    const strains = state.kind === 'Particles' && material ? strainsOf(recorder, state, material) : [];
    const names = [...new Set([...listed, ...strains])];
    const ahead = (share: number, position?: Data): Particles | RatedField =>
      state.kind === 'Particles'
        ? particlesAhead(recorder, state, names, dt.value, share, position)
        : fieldAhead(recorder, state, dt.value, share);
    const predicted = ahead(scheme.lead);
    const place = predicted.kind === 'Particles' ? predicted.attributes.position : undefined;
    const stage = implicit ? ahead(scheme.lead - scheme.span, place) : predicted;
    const given = start === 'given';
    const prediction: Prediction = {
      kind: 'Prediction',
      scheme,
      implicit,
      dt: dt.value,
      given,
      before: state,
      stage,
      names,
    };
    const h = recorder.compute('f32', 'span * dt', { span: scheme.span, dt: dt.value });
    return { stage, predicted, h: numberOf(h, 's'), prediction };
  },
});

function fieldAhead(recorder: Recorder, { gs4, ...field }: RatedField, dt: Data, share: number): RatedField {
  if (!gs4) return field;
  const args = { y: field.values, z: gs4.rate, dt, share };
  return { ...field, values: recorder.compute(field.values.type, 'y + share * dt * z', args) };
}

/** With no rates, so that none is mistaken for the stage's. `place` is the position, if it is known. */
function particlesAhead(
  recorder: Recorder,
  particles: Particles,
  names: readonly string[],
  dt: Data,
  share: number,
  place?: Data,
): Particles {
  if (!names.length) throw new InputError('"attributes" is empty. Name those to step, such as "position velocity".');
  const changes: Record<string, Data | undefined> = {};
  for (const name of names) {
    checkAttributeName(name);
    const y = particles.attributes[name];
    if (!y) continue;
    if (!isReal(y.type)) throw new InputError(`attribute "${name}" holds ${y.type}. Name only real ones.`);
    const carried = isCarried(name, names);
    const z = attributeOf(particles, rateName(carried ? 'velocity' : name), y.type);
    const v = particles.attributes.velocity;
    changes[rateName(name)] = undefined;
    if (carried && v) {
      const pace = z ? recorder.compute(v.type, 'v + 0.5 * dt * z', { v, z, dt }, particles) : v;
      changes.position = place ?? recorder.compute(y.type, 'y + share * dt * pace', { y, pace, dt, share }, particles);
      changes.startVelocity = v;
    } else if (z) changes[name] = recorder.compute(y.type, 'y + share * dt * z', { y, z, dt, share }, particles);
  }
  return withAttributes(particles, changes);
}
