import { Code } from '../../src/data/code.ts';
import { bodyOf } from './binding.ts';
import type { Matter, Model } from './material.ts';

/** A solid's flow rules as one map with its derivative, if it has any: see kernels/materials/flow.wesl. */
export function flowOf(matter: Matter, branch: Model): Code | undefined {
  const body = bodyOf(matter, branch);
  return branch.flowRules.reduce<Code | undefined>(
    (earlier, rule) =>
      new Code('materials/flow', { earlier, rule: rule.code(matter, body), exact: rule.hasDerivative }),
    undefined,
  );
}
