import { Code } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { checked, notFinite } from '../../src/eval/record/reports.ts';
import { VISCOSITY_PAPERS } from './papers.ts';
import { ViscosityWire } from './viscosity.ts';

export default defineNode({
  type: 'sample-viscosity',
  label: 'Sample Viscosity',
  keywords: 'honey thickness',
  help: 'The dynamic viscosity at cell centres and edges, from a number or a field. It refuses one that is negative or not finite.',
  equation: String.raw`\mu_e = \frac{1}{4} \sum_c \mu_c \quad \text{or} \quad \mu_e = 4 \Big/ \sum_c \frac{1}{\mu_c}`,
  citation: VISCOSITY_PAPERS,
  inputs: {
    field: optional(CellFieldWire, 'Takes the place of the number. Extrapolate it past the surface.', { unit: 'Pa s' }),
  },
  params: {
    viscosity: live.number(10, 'Water has 0.001, honey 10, and peanut butter 250.', { unit: 'Pa s', min: 0 }),
    mean: structural.choice(
      ['arithmetic', 'harmonic'],
      'Of the four cells about an edge. The harmonic mean is right for shear along a sharp jump.',
    ),
  },
  outputs: { viscosity: socket(ViscosityWire, 'For Viscosity Assemble or Stokes Assemble.') },
  build(recorder, { field, viscosity, mean }) {
    if (field && field.values.type !== 'f32')
      throw new InputError('input "field" holds several numbers in each cell. Wire a field of single numbers.');
    const mu = field?.values ?? viscosity.value;
    const faults = `vec3f(select(mu, 0.0, ${notFinite('mu')}) * vec2f(1.0, -1.0), f32(${notFinite('mu')}))`;
    const extremes = field
      ? recorder.reduce('vec3f', 'max', faults, { mu })
      : recorder.compute('vec3f', faults, { mu });
    const source = field ? 'input "field"' : 'parameter "viscosity"';
    const sound = checked(recorder, mu, {
      when: 'extremes.y > 0.0 || extremes.z > 0.0',
      args: { extremes },
      values: ['-extremes.y', 'extremes.z'],
      severity: 'error',
      message: ([least, broken]) =>
        `${source} ${broken ? 'is not finite' : `reaches ${least.toPrecision(3)} Pa s`}. A viscosity must be finite, and 0 or more: clamp what feeds it.`,
    });
    const code = new Code('viscous/viscosity', {
      ...(field ? { field: sound, valid: field.valid } : { everywhere: sound }),
      harmonic: mean === 'harmonic',
    });
    const largest = recorder.compute('f32', 'extremes.x', { extremes });
    return { viscosity: { kind: 'Viscosity' as const, domain: field?.domain, code, largest } };
  },
});
