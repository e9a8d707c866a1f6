import { ConstraintsWire } from '../../src/data/constraints.ts';
import type { Data } from '../../src/data/data.ts';
import { type EnergyTerm, EnergyWire, type Inertia } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { energyInput, gradientInput, OPTIMIZATION_PAPER, stateInput } from '../energy/sockets.ts';
import { sumOf, withTerm } from '../energy/terms.ts';
import { total, zerosLike } from '../solver/vectors.ts';
import { boundsOn, CONTACT, CONTACTS_HERE, changeBlocks } from './bounds.ts';

const FRICTION = 'package::contact::friction';
const SLIP = 'along * (x - solid)';

type Rubbing = Record<'grip' | 'along' | 'solid' | 'creep', Data>;

export default defineNode({
  type: 'contact-friction',
  label: 'Contact Friction',
  help: 'Adds the work of Coulomb friction, limited at each contact by the normal impulse that a solve found there. Minimise the result again.',
  equation: String.raw`E_f = \sum_i \mu_i \kappa_i \, f(\|s_i\|)
    f(s) = s^2 / 2\epsilon \quad \text{if } s < \epsilon
    f(s) = s - \epsilon / 2 \quad \text{otherwise}`,
  citation: `${OPTIMIZATION_PAPER}; Li et al., Incremental Potential Contact, 2020`,
  inputs: {
    energy: energyInput('inertia'),
    state: stateInput,
    gradient: gradientInput,
    constraints: socket(ConstraintsWire, 'The contacts, with their friction.'),
  },
  params: {
    creep: live.number(1e-3, 'A contact that sticks slips at less than this speed.', { unit: 'm/s', above: 0 }),
  },
  outputs: {
    energy: socket(EnergyWire, 'With friction.'),
    idle: socket(BooleanWire, 'Whether no pressed contact has friction, so that there is no need to minimise again.'),
  },
  build(recorder, { energy, state, gradient, constraints, creep }) {
    const { moving } = energy.inertia as Inertia;
    const shortest = recorder.compute('f32', 'max(speed * moving, 1e-20)', { speed: creep.value, moving });
    const diagonal = sumOf(recorder, energy).diagonal(state);
    const rubbing = Object.entries(boundsOn(recorder, energy, state, constraints)).map(([name, contacts]) => {
      const found = recorder.kernel({
        ...inlineKernel(
          `let contacts = ${CONTACTS_HERE};
          let members = ${CONTACT}::pressed(contacts, x, g, d);
          args::set_grip(${CONTACT}::grip(contacts, members, g));
          args::set_along(package::lib::matrix::identity() - ${CONTACT}::held_by(contacts, members));`,
          { x: state.blocks[name], g: gradient.blocks[name], d: diagonal.blocks[name], ...contacts },
        ),
        write: { grip: 'f32', along: contacts.normals.type },
      });
      return [name, { ...found, solid: contacts.solid, creep: shortest }] as const;
    });
    const summed = (type: 'f32' | 'vec3f', expression: string, x: Unknowns, u = x): Data =>
      total(
        recorder,
        rubbing.map(([name, args]) =>
          recorder.reduce(type, 'sum', expression, { x: x.blocks[name], u: u.blocks[name], ...args }),
        ),
      );
    const atContacts = (x: Unknowns, value: (args: Rubbing & { x: Data }, name: string) => Data): Unknowns =>
      changeBlocks(zerosLike(recorder, x), Object.fromEntries(rubbing), (_, args, name) =>
        value({ ...args, x: x.blocks[name] }, name),
      );
    const curved = (expression: string, x: Unknowns, u: Unknowns, imbalance = zerosLike(recorder, x)): Unknowns =>
      atContacts(x, (args, name) => {
        const curvature = recorder.compute(args.along.type, `${FRICTION}::curvature(${SLIP}, creep, along, grip, g)`, {
          ...args,
          g: imbalance.blocks[name],
        });
        return recorder.compute(args.x.type, expression, { curvature, u: u.blocks[name] });
      });
    const term: EnergyTerm = {
      value: (x) => summed('f32', `grip * ${FRICTION}::work(${SLIP}, creep)`, x),
      change: (x, step) => summed('vec3f', `grip * ${FRICTION}::change(${SLIP}, along * u, creep)`, x, step),
      gradient: (x) =>
        atContacts(x, (args) =>
          recorder.compute(args.x.type, `grip * ${FRICTION}::stiffness(${SLIP}, creep) * (${SLIP})`, args),
        ),
      product: (x, u, imbalance) => curved('curvature * u', x, u, imbalance),
      // Only Newton's system counts it: to the active set, the stiffness of sticking would hide that along the normal.
      diagonal: (x, imbalance) =>
        imbalance
          ? curved('abs(package::lib::matrix::diagonal_of(curvature))', x, x, imbalance)
          : zerosLike(recorder, x),
    };
    const idle = recorder.compute('f32', 'f32(grip <= 0.0)', { grip: summed('f32', 'grip', state) });
    return { energy: withTerm(energy, term), idle: booleanOf(idle) };
  },
});
