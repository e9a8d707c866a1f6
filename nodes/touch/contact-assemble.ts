import type { Data } from '../../src/data/data.ts';
import type { Inertia } from '../../src/data/energy.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { UNBOUNDED } from '../bounded/bounds.ts';
import { energyInput, stateInput } from '../energy/sockets.ts';
import { sumOf } from '../energy/terms.ts';
import { mobilityOf } from '../solids/motion.ts';
import { dimOf, MONOLITH_PAPER, solidInputs } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries, sumEntries } from '../solver/vectors.ts';
import { contactsInput } from './contacts.ts';
import { type ContactSystem, forcesInput, forcesOf } from './dual.ts';

/** Of the diagonal, on the change of the forces. It picks among the many that would hold a rigid body, and moves no fixed point. */
const PROXIMITY = 1e-3;
/** In m/s^2: errors are judged against the velocity that this, or more, adds in a step. */
const LEAST_ACCELERATION = 1;
/** Nothing damps the rocking of rigid bodies, so the squared errors of their contacts count this much more. */
const RIGID_EMPHASIS = 50;

export default defineNode({
  type: 'contact-assemble',
  label: 'Contact Assemble',
  keywords: 'friction coulomb dual schur',
  help: "One Newton step of solids in contact, as a positive system with bounds. Its unknowns are the contacts' forces c and the elements' scaled strains g. Friction is limited by the normal forces given.",
  equation: String.raw`(R + \Delta t^2 B^T M^{-1} B) \, y = b
    B = [\, J^T \;\; {-L} \,], \quad K = L L^T, \quad y = (c, g)
    c_n \ge 0, \quad |c_t| \le \mu \, c_n^\text{before}`,
  citation: MONOLITH_PAPER,
  inputs: {
    ...solidInputs,
    energy: energyInput('inertia'),
    state: stateInput,
    contacts: contactsInput,
    forces: forcesInput,
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Bounded Solve.'),
    guess: socket(UnknownsWire, 'The forces given.'),
  },
  build(recorder, { energy, state, contacts, forces, ...solids }) {
    dimOf(solids);
    const { mass, span, coasting, falling } = energy.inertia as Inertia;
    const earlier = forcesOf(forces, contacts);
    const { type } = earlier;
    const vector = (expression: string, args: Record<string, Data | number>): Data =>
      recorder.compute(type, expression, args);
    const gradient = sumOf(recorder, energy).gradient(state);
    const yielding = mapEntries(
      recorder,
      'span * span * mobility',
      { mobility: mobilityOf(recorder, solids) },
      { span },
    );
    const factors = energy.terms.flatMap((term) => term.factor?.(state) ?? []);
    const blocksOf = (ofContacts: Data, ofFactor: (factor: (typeof factors)[number], name: string) => Data): Unknowns =>
      unknownsOf({
        contacts: ofContacts,
        ...Object.fromEntries(factors.map((factor, k) => [`strain${k}`, ofFactor(factor, `strain${k}`)])),
      });
    const forceOf = ({ blocks }: Unknowns): Unknowns =>
      factors.reduce(
        (sum, { block, multiply }, k) =>
          unknownsOf({
            ...sum.blocks,
            [block]: vector('a - b', { a: sum.blocks[block], b: multiply(blocks[`strain${k}`]) }),
          }),
        contacts.spread(blocks.contacts),
      );
    const moved = (force: Unknowns): Unknowns => mapEntries(recorder, 'yielding * force', { force, yielding });

    const give = contacts.diagonal(yielding);
    const free = moved(mapEntries(recorder, '-gradient', { gradient }));
    const reached = contacts.relative(mapEntries(recorder, 'state + free', { state, free }));
    const rhs = blocksOf(
      vector(`span * goal - reached + ${PROXIMITY} * give * earlier`, {
        goal: contacts.goal,
        reached,
        give,
        earlier,
        span,
      }),
      ({ block, transposed }) => transposed(free.blocks[block]),
    );
    const multiply = (y: Unknowns): Unknowns => {
      const step = moved(forceOf(y));
      return blocksOf(
        vector(`motion + ${PROXIMITY} * give * c`, { motion: contacts.relative(step), give, c: y.blocks.contacts }),
        ({ block, transposed }, name) =>
          vector('g - strain', { g: y.blocks[name], strain: transposed(step.blocks[block]) }),
      );
    };
    const bounds = recorder.kernel({
      ...inlineKernel(
        `var most = ${type}(friction * max(earlier[0], 0.0)); var least = -most;
        most[0] = ${UNBOUNDED}; least[0] = 0.0;
        if give[0] > 0.0 { args::set_lower(least); args::set_upper(most); }`,
        { friction: contacts.friction, earlier, give },
      ),
      write: { lower: type, upper: type },
    });

    // Residuals are weighed as energies: a contact's as if it moved its share of all the mass.
    const sums = sumEntries(
      recorder,
      'vec2f',
      `mass / (span * span) * vec2f(1.0, dot(falling - coasting, falling - coasting) + 0.01 * dot(coasting, coasting) + pow(${LEAST_ACCELERATION}.0 * span * span, 2.0))`,
      { mass, falling, coasting },
      { span },
    );
    const weight = recorder.compute(
      'f32',
      'emphasis * sums.x / f32(max(count, 1u))',
      { sums, count: contacts.count, emphasis: solids.rigid ? RIGID_EMPHASIS : 1 },
      earlier.set,
    );
    const system: ContactSystem = {
      kind: 'LinearSystem',
      rhs,
      multiply,
      diagonal: blocksOf(vector(`${1 + PROXIMITY} * give`, { give }), ({ block, diagonal }) =>
        vector('1.0 + d', { d: diagonal(yielding.blocks[block]) }),
      ),
      weights: blocksOf(weight, (_, name) => recorder.compute('f32', '1.0', {}, rhs.blocks[name].set)),
      reference: recorder.compute('f32', 'sums.y', { sums }),
      bounds: { contacts: bounds },
      contacts,
      energy,
      gradient,
      stepOf: (y) => moved(mapEntries(recorder, 'force - gradient', { force: forceOf(y), gradient })),
    };
    return { system, guess: blocksOf(earlier, (_, name) => recorder.zeros(type, rhs.blocks[name].set, earlier)) };
  },
});
