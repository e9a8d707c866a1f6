import { type Data, type ElementType, matrixType } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineNode } from '../../src/eval/node.ts';
import { energyOutput, otherTermsInput, PROXY_THESIS } from '../energy/sockets.ts';
import { orNoTerms, withTerm } from '../energy/terms.ts';
import { mapEntries } from '../solver/vectors.ts';
import { Contacts, LAWS, pairTerm } from './contacts.ts';
import { pairsInput, sideOf, sideParam } from './pairs.ts';

export default defineNode({
  type: 'barrier-potential',
  label: 'Barrier Potential',
  keywords: 'ipc incremental potential contact',
  help: 'An energy that grows without bound as a gap closes, and is zero beyond the range. Its Hessian leaves out the turning of the normals, and so is never negative.',
  equation: String.raw`B = \sum_\text{pairs} s \, b(d)
    b(d) = -\kappa \hat d \, (d / \hat d - 1)^2 \ln(d / \hat d)`,
  citation: PROXY_THESIS,
  inputs: { pairs: pairsInput, energy: otherTermsInput },
  params: { of: sideParam },
  outputs: energyOutput,
  build(recorder, { pairs, energy, of }) {
    const list = pairs?.lists[sideOf(of)];
    if (!pairs || !list) return { energy: orNoTerms(energy) };
    const { stiffness: kappa, domain } = pairs.scene.setting;
    const contacts = (x: Unknowns): Contacts => Contacts.at(recorder, pairs, sideOf(of), x);
    const valuesAt = (x: Unknowns): Record<string, Data> => {
      const { normal, gap, area } = contacts(x).frame;
      return { normal, gap, area, traits: list.traits, kappa };
    };
    const derivative = (order: number): string => `kappa * area * ${LAWS}::barrier(gap, traits.z)[${order}]`;
    const each = (x: Unknowns, type: ElementType, text: string): Data => contacts(x).each(type, text, valuesAt(x));
    const term = pairTerm(recorder, {
      contacts,
      value: (x) => contacts(x).sum('f32', derivative(0), valuesAt(x)),
      force: (x) => each(x, contacts(x).frame.normal.type, `${derivative(1)} * normal`),
      stiffness: (x) =>
        each(x, matrixType(domain.dim), `${derivative(2)} * package::lib::matrix::outer(normal, normal)`),
      change(x, step) {
        const end = contacts(mapEntries(recorder, 'x + step', { x, step }));
        const { gap: after, normal, grain } = end.frame;
        const rise = `${LAWS}::barrier_change(kappa * area, vec2f(gap, after), traits.z, dot(normal, moved), grain)`;
        return end.sum('vec3f', rise, { ...valuesAt(x), after, normal, grain, moved: end.relative(step) });
      },
    });
    return { energy: withTerm(energy, term) };
  },
});
