import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { attributeOf } from '../materials/binding.ts';
import { dilationOf } from '../materials/dilation.ts';
import { MaterialWire } from '../materials/material.ts';
import { moduliOf } from '../materials/response.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { sumOnCells } from '../transfer/windows.ts';

export default defineNode({
  type: 'volume-to-grid',
  label: 'Volume to Grid',
  keywords: 'p2g rasterise compressibility',
  help: "Carries the particles' change of volume, and how easily it changes, to the cell centres as means by mass. It averages 1 / K, since a mean of the bulk modulus K would turn a soft neighbour's strain into a huge pressure.",
  equation: String.raw`K = \lambda + 2 \mu / d \text{ of the law at rest}
    \text{compliance} = \frac{\overline{J_E J_P}}{\overline{J_E}} \; \overline{1 / K}`,
  citation: AUGMENTED_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['mass'] }),
    material: socket(MaterialWire, 'What they are made of: the whole of it, not its Shear Part.'),
    weights: socket(WeightsWire, 'Their spline is used about the cell centres.'),
  },
  outputs: {
    dilation: socket(CellFieldWire, 'The elastic J - 1.', { unit: '1' }),
    compliance: socket(CellFieldWire, 'The volume lost to a unit of pressure.', { unit: '1/Pa' }),
  },
  build(recorder, { particles, material, weights }) {
    const { domain } = weights;
    const amounts = recorder.compute(
      'vec4f',
      `mass / size * vec4f(1.0, elastic, plastic * (1.0 + elastic), 1.0 / max(moduli.y + moduli.x * 2.0 / ${domain.dim}.0, 1e-3))`,
      {
        mass: particles.attributes.mass,
        size: domain.dx ** domain.dim,
        elastic: dilationOf(recorder, particles, material),
        plastic: attributeOf(particles, 'plasticDilation', 'f32') ?? 0,
        moduli: moduliOf(recorder, particles, material),
      },
      particles,
    );
    const sums = sumOnCells(recorder, particles, weights, amounts);
    const field = (formula: string, unit: string) =>
      fieldOf('CellField', domain, recorder.compute('f32', `select(0.0, ${formula}, sums.x > 1e-20)`, { sums }), unit);
    return {
      dilation: field('sums.y / sums.x', '1'),
      compliance: field('(1.0 + sums.z / max(sums.x + sums.y, 1e-3 * sums.x)) * (sums.w / sums.x)', '1/Pa'),
    };
  },
});
