import { matrixType } from '../../src/data/data.ts';
import { numberOf } from '../../src/data/small.ts';
import { defineNode, live, structural } from '../../src/eval/node.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { inParallel, type Model, materialOf, materialOutput, parameter } from '../materials/material.ts';
import newtonianViscosity from '../materials/newtonian-viscosity.ts';
import { PolymerLaw } from './polymer-law.ts';
import { taitLiquid, taitParams } from './tait.ts';

export default defineNode({
  type: 'pom-pom-material',
  label: 'Pom-Pom Material',
  keywords: 'polymer melt slime viscoelastic oldroyd maxwell shear thinning',
  help: 'A liquid of branched polymers, from honey through bouncy slime to a melt that thins in shear. Its modulus is the polymer\'s share of the viscosity over "orientationTime".',
  equation: String.raw`\sigma = -p I + 2 F_v \mu D + \frac{(1 - F_v) \mu}{\lambda_b} s
    \dot s = L s + s L^T + 2 D - \frac{\alpha s^2 + f s + (f - 1) I}{\lambda_b}
    f = \frac{2 \lambda_b}{\lambda_s} e^{2 (A - 1) / Q} \Big(1 - \frac{1}{A}\Big) + \frac{1 - \alpha \, \text{tr}(s^2) / d}{A^2}
    A = \sqrt{1 + \text{tr} \, s / d}`,
  citation: `${POM_POM_PAPER}; Verbeeten, Peters and Baaijens, Differential Constitutive Equations for Polymer Melts, 2001`,
  params: {
    ...taitParams,
    viscosity: live.number(1000, 'In slow shear, of the solvent and the polymer together.', { unit: 'Pa s', min: 0 }),
    solventShare: live.number(0.001, 'Of the viscosity, which acts at once. At 1 the liquid is Newtonian.', {
      min: 0,
      max: 1,
    }),
    orientationTime: live.number(0.2, 'In which the chains forget their direction. It bounces in any shorter time.', {
      unit: 's',
      above: 0,
    }),
    stretchTime: live.number(0.18, 'In which slightly stretched chains draw back.', { unit: 's', above: 0 }),
    arms: live.number(16, 'At each end of a chain. With more, it stretches further before it gives.', { min: 1 }),
    anisotropy: live.number(0.1, 'How much faster chains relax along their own direction.', { min: 0, max: 1 }),
    model: structural.choice(
      ['pom-pom', 'oldroyd-b'],
      'Oldroyd-B has f = 1 and no anisotropy: it has one time, never thins, and stretches without limit.',
    ),
  },
  outputs: materialOutput,
  build(recorder, values) {
    const { viscosity, solventShare, orientationTime, stretchTime, arms, anisotropy } = values;
    const liquid = taitLiquid(recorder, values);
    const share = { share: solventShare.value };
    const [thickness, time] = [{ viscosity: viscosity.value }, { orientationTime: orientationTime.value }];
    const coefficients = {
      modulus: parameter(
        recorder,
        '(1.0 - share) * viscosity / max(orientationTime, 1e-9)',
        { ...thickness, ...time },
        share,
      ),
      solvent: parameter(recorder, 'share * viscosity', thickness, share),
      orientationTime: parameter(recorder, 'max(orientationTime, 1e-9)', time),
      stretchTime: parameter(recorder, 'max(stretchTime, 1e-9)', { stretchTime: stretchTime.value }),
      steepness: parameter(recorder, '2.0 / max(arms, 1.0)', { arms: arms.value }),
      anisotropy: parameter(recorder, 'saturate(anisotropy)', { anisotropy: anisotropy.value }),
    };
    const polymer: Model = {
      density: liquid.density,
      kinematics: { keeps: (dim) => ({ conformation: matrixType(dim) }), rated: true },
      law: new PolymerLaw(liquid, coefficients, values.model === 'pom-pom'),
      flowRules: [],
      variable: ['viscosity', 'orientationTime', 'stretchTime', 'arms', 'anisotropy'],
    };
    return newtonianViscosity.build(recorder, {
      ...materialOf(inParallel([liquid, polymer])),
      viscosity: numberOf(recorder.compute('f32', 'share * viscosity', { ...share, ...thickness })),
    });
  },
});
