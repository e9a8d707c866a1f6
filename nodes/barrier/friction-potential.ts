import { own } from '../../src/data/code.ts';
import { type Data, matrixType } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { energyOutput, otherTermsInput, PROXY_THESIS } from '../energy/sockets.ts';
import { orNoTerms, withTerm } from '../energy/terms.ts';
import { query } from '../shapes/shape.ts';
import { Contacts, LAWS, pairTerm } from './contacts.ts';
import { pairsInput, sideOf, sideParam } from './pairs.ts';

export default defineNode({
  type: 'friction-potential',
  label: 'Friction Potential',
  keywords: 'ipc coulomb contact',
  help: "Coulomb friction as an energy, with the barrier's force and the tangents as they are at the start of the step. A collider brings its own coefficient.",
  equation: String.raw`D = \sum_\text{pairs} \mu \lambda^n f_0(\|u\|)
    f_0'(y) = 2 y / e - y^2 / e^2 \text{ below } e = \epsilon_v \Delta t, \text{ and } 1 \text{ above}`,
  citation: PROXY_THESIS,
  inputs: { pairs: pairsInput, energy: otherTermsInput },
  params: {
    of: sideParam,
    friction: live.number(0, 'μ against elastic bodies.', { min: 0 }),
    wallFriction: live.number(0, "μ against the domain's walls.", { min: 0 }),
    creep: live.number(1e-3, 'What slides slower than this counts as sticking.', { unit: 'm/s', above: 0 }),
  },
  outputs: energyOutput,
  build(recorder, { pairs, energy, of, friction, wallFriction, creep: speed }) {
    const list = pairs?.lists[sideOf(of)];
    if (!pairs || !list) return { energy: orNoTerms(energy) };
    const { stiffness: kappa, domain, collider, dt } = pairs.scene.setting;
    const contacts = Contacts.at(recorder, pairs, sideOf(of), pairs.scene.still);
    const { normal, gap, area } = contacts.frame;
    const kernel = { module: 'barrier/friction', over: contacts.over };
    const pair = { traits: own(list.traits), corners: own(list.corners), start: contacts.points.start };
    const { coefficient } = (collider?.parts ?? []).reduce(
      (write, part) => {
        const args = { ...pair, part: query(part), friction: part.friction };
        return recorder.kernel({ ...kernel, entry: 'try_part', args, write });
      },
      recorder.kernel({
        ...kernel,
        entry: 'first',
        args: { traits: pair.traits, friction: friction.value, wall_friction: wallFriction.value },
        write: { coefficient: 'f32', least: 'f32' },
      }),
    );
    const pressing = { coefficient, kappa, area, gap, traits: list.traits };
    const limit = contacts.each('f32', `-coefficient * kappa * area * ${LAWS}::barrier(gap, traits.z).y`, pressing);
    const creep = recorder.compute('f32', 'max(speed * dt, 1e-12)', { speed: speed.value, dt });
    const slipOf = (u: Unknowns): Data =>
      contacts.each(normal.type, `${LAWS}::slip(relative, normal)`, { relative: contacts.relative(u), normal });
    const at = (x: Unknowns): Record<string, Data> => ({ slip: slipOf(x), limit, creep, normal });
    const term = pairTerm(recorder, {
      contacts: () => contacts,
      value: (x) => contacts.sum('f32', `limit * ${LAWS}::friction(slip, creep)`, at(x)),
      force: (x) => contacts.each(normal.type, `limit * ${LAWS}::drag(slip, creep) * slip`, at(x)),
      stiffness: (x) =>
        contacts.each(matrixType(domain.dim), `limit * ${LAWS}::friction_stiffness(slip, normal, creep)`, at(x)),
      change: (x, step) =>
        contacts.sum('vec3f', `limit * ${LAWS}::friction_change(slip, more, creep)`, { ...at(x), more: slipOf(step) }),
    });
    return { energy: withTerm(energy, term) };
  },
});
