import { Code } from '../../src/data/code.ts';
import { live, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { densityParam, type Law, type Material, type Matter, materialOf, parameter } from './material.ts';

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
  const [mu, lambda] = [
    'youngs / (2.0 * (1.0 + poisson))',
    'youngs * poisson / ((1.0 + poisson) * (1.0 - 2.0 * poisson))',
  ].map((modulus) => parameter(recorder, modulus, { youngs: youngs.value }, { poisson: poisson.value }));
  const code = (matter: Matter): Code => new Code(`materials/${module}`, { mu: mu(matter), lambda: lambda(matter) });
  return materialOf({
    density: density.value,
    kinematics: 'solid',
    law: { code, ...quick },
    flowRules: [],
    variable: ['youngs'],
  });
}
