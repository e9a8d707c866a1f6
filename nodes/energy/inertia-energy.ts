import { NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { APIC_PAPER } from '../transfer/weights.ts';
import { inertiaTerm } from './inertia-term.ts';
import { energyOutput, OPTIMIZATION_PAPER, otherTermsInput } from './sockets.ts';
import { massOnNodes, onNodes, withTerm } from './terms.ts';

/** Forces are taken at the displacement dt (before v + after v'). */
const RULES = { 'backward-euler': { before: 0, after: 1 }, midpoint: { before: 0.25, after: 0.25 } };

export default defineNode({
  type: 'inertia-energy',
  label: 'Inertia Energy',
  help: 'The cost of leaving free fall. The minimum of this and the potentials is an implicit step.',
  equation: String.raw`E(x) = \frac{1}{2 \beta \Delta t^2} \sum_i m_i \|x_i - \hat x_i\|^2
    \hat x_i = \gamma \Delta t \, v_i + \beta \Delta t^2 g
    \text{backward Euler: } \beta = \gamma = 1
    \text{midpoint: } \beta = 1/4, \; \gamma = 1/2`,
  citation: `${OPTIMIZATION_PAPER}; ${APIC_PAPER}`,
  adds: ['inertia'],
  inputs: {
    velocity: nodeVelocityInput('At the start of the step.'),
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    dt: dtInput,
    energy: otherTermsInput,
  },
  params: {
    rule: structural.choice(
      ['backward-euler', 'midpoint'],
      'Backward Euler damps vibration. Midpoint keeps its energy.',
    ),
    gravity: live.vector([0, -9.81, 0], 'A uniform acceleration.', { unit: 'm/s^2' }),
  },
  outputs: energyOutput,
  build(recorder, { velocity, mass: masses, dt: { value: dt }, energy, rule, gravity }) {
    if (energy?.inertia) throw new InputError('its energy has inertia already. Keep one Inertia Energy.');
    const { domain } = velocity;
    const [v, mass] = [onNodes(domain, velocity.values), massOnNodes(masses)];
    const { before, after } = RULES[rule];
    // A step of no time would divide by zero.
    const span = recorder.compute('f32', 'after * max(dt, 1e-12)', { after, dt });
    const moving = recorder.compute('f32', 'span + before * dt', { span, before, dt });
    const rate = recorder.compute('f32', 'after / (span * span)', { after, span });
    const offset = mapEntries(recorder, 'before * dt * v', { v }, { before, dt });
    const coasting = mapEntries(recorder, 'offset + span * v', { offset, v }, { span });
    const falling = mapEntries(
      recorder,
      'coasting + f32(mass > 0.0) * span * dt * package::lib::space::from_3d(gravity)',
      { coasting, mass },
      { span, dt, gravity: gravity.value },
    );
    const term = inertiaTerm(recorder, mass, falling, rate);
    return {
      energy: { ...withTerm(energy, term, domain), inertia: { mass, offset, span, dt, moving, coasting, falling } },
    };
  },
});
