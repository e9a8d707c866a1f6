import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { springsInput, TO_REST_LENGTH } from './springs.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'spring-local-step',
  label: 'Spring Local Step',
  keywords: 'admm proximal',
  help: "Each spring's new target: half way from its edge to its rest length.",
  equation: String.raw`y = D_i x + u_i, \quad z_i = \frac{E l_i \, y / \|y\| + w^2 y}{E + w^2}`,
  citation: CROWD_THESIS,
  inputs: {
    springs: springsInput,
    state: socket(UnknownsWire, 'x, from the global step.'),
    duals: socket(UnknownsWire, 'u.'),
  },
  outputs: { targets: socket(UnknownsWire, 'z.') },
  build(recorder, { springs, state, duals }) {
    const { rest, moved } = springs;
    const args = { stretched: springs.stretched(state), u: springs.linksOf(duals), rest, moved };
    const target = `stretched + u + 0.5 * ${TO_REST_LENGTH}(rest, moved + (stretched + u))`;
    return { targets: unknownsOf({ links: recorder.compute(rest.type, target, args) }) };
  },
});
