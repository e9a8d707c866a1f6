import { own } from '../../src/data/code.ts';
import { matrixType } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { matterOf } from '../materials/binding.ts';
import { numberAttribute } from '../particles/attributes.ts';

export default defineNode({
  type: 'cross-wlf-viscosity',
  label: 'Cross-WLF Viscosity',
  keywords: 'polymer melt temperature shear thinning',
  help: 'The viscosity of a polymer melt, which falls with its temperature and its rate of shear. Vary Material gives it to a material.',
  equation: String.raw`\mu_0 = D \exp\Big(-\frac{A_1 (T - T_g)}{A_2 + T - T_g}\Big)
    \mu = \frac{\mu_0}{1 + (\mu_0 \dot\gamma / \tau^*)^{1 - n}}, \quad \dot\gamma = \sqrt{2 D : D}`,
  citation: POM_POM_PAPER,
  adds: ['viscosity'],
  inputs: {
    particles: socket(ParticlesWire, 'With a temperature in K. A viscous material keeps their "strainRate".', {
      needs: ['temperature'],
    }),
  },
  params: {
    glassViscosity: live.number(3.32e9, 'At the glass transition, and below it.', { unit: 'Pa s', above: 0 }),
    glassTemperature: live.number(373.15, 'Of the glass transition.', { unit: 'K', min: 0 }),
    slope: live.number(20.194, 'A1: the most by which heat can lower the logarithm of the viscosity.', { min: 0 }),
    offset: live.number(51.6, 'A2: the warming that lowers it by half of that.', { unit: 'K', above: 0 }),
    criticalStress: live.number(100870, 'At which it begins to thin.', { unit: 'Pa', above: 0 }),
    power: live.number(0.25, 'In fast shear, the stress grows as this power of the rate.', { min: 0, max: 0.99 }),
    ceiling: live.number(1e5, 'It is never thicker. Explicit steps shorten in proportion.', { unit: 'Pa s', above: 0 }),
  },
  outputs: { particles: socket(ParticlesWire, 'With "viscosity", in Pa s.') },
  build(recorder, { particles, glassViscosity, glassTemperature, slope, offset, criticalStress, power, ceiling }) {
    const changed = recorder.kernel({
      module: 'polymer/cross_wlf',
      over: particles,
      args: {
        temperature: own(numberAttribute(particles, 'temperature')),
        rate: matterOf(recorder, particles).read('strainRate', matrixType(particles.dim)),
        glass_viscosity: glassViscosity.value,
        glass_temperature: glassTemperature.value,
        slope: slope.value,
        offset: offset.value,
        critical_stress: criticalStress.value,
        power: power.value,
        ceiling: ceiling.value,
      },
      write: { viscosity: 'f32' },
    });
    return { particles: withAttributes(particles, changed) };
  },
});
