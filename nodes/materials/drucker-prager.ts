import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { type FlowRule, MaterialWire, materialOutput, modifySolids, SAND_PAPER } from './material.ts';

export default defineNode({
  type: 'drucker-prager',
  label: 'Drucker-Prager',
  help: 'Makes a solid granular: it bears no tension, and only as much shear as friction allows under its pressure. Exact over Hencky.',
  equation: String.raw`\epsilon = \ln \sigma, \quad \text{tr}\,\epsilon \le 0
    \|\text{dev}\,\epsilon\| \le -\alpha \, \frac{d \lambda + 2 \mu}{2 \mu} \, \text{tr}\,\epsilon
    \alpha = \sqrt{\frac{2}{3}} \, \frac{2 \sin \varphi}{3 - \sin \varphi}`,
  citation: SAND_PAPER,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    frictionAngle: live.number(30, 'Larger angles make steeper piles.', { unit: 'deg', min: 0, max: 89 }),
    volumeCorrection: structural.boolean(
      true,
      'Remembers expansion in the attribute loosening, so that stirred grains pack again before they resist.',
    ),
  },
  outputs: materialOutput,
  build(recorder, { material, frictionAngle, volumeCorrection }) {
    // A series, because WGSL allows sin an error of 5e-4.
    const square = recorder.compute('f32', 'radians(angle) * radians(angle)', { angle: frictionAngle.value });
    const series = [110, 72, 42, 20, 6].reduce((inner, divisor) => `(1.0 - square / ${divisor}.0 * ${inner})`, '1.0');
    const sine = recorder.compute('f32', `radians(angle) * ${series}`, { angle: frictionAngle.value, square });
    const friction = recorder.compute('f32', 'sqrt(2.0 / 3.0) * 2.0 * sine / (3.0 - sine)', { sine });
    const rule: FlowRule = {
      code: (matter, body) =>
        new Code('materials/drucker_prager', {
          body,
          friction,
          loosening: volumeCorrection ? matter.read('loosening') : undefined,
        }),
      updates: (): Record<string, 'f32'> => (volumeCorrection ? { loosening: 'f32' } : {}),
      hasDerivative: true,
    };
    return modifySolids(material, (model) => ({ flowRules: [...model.flowRules, rule], granular: true }));
  },
});
