import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { springsInput } from './springs.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'spring-dual-update',
  label: 'Spring Dual Update',
  keywords: 'admm multiplier',
  help: 'Adds to each dual what its edge still misses its target by.',
  equation: String.raw`u \leftarrow u + D x - z`,
  citation: CROWD_THESIS,
  inputs: {
    springs: springsInput,
    state: socket(UnknownsWire, 'x, from the global step.'),
    targets: socket(UnknownsWire, 'z.'),
    duals: socket(UnknownsWire, 'u.'),
  },
  outputs: { duals: socket(UnknownsWire, 'For the next pass.') },
  build(recorder, { springs, state, targets, duals }) {
    const args = { stretched: springs.stretched(state), z: springs.linksOf(targets), u: springs.linksOf(duals) };
    return { duals: unknownsOf({ links: recorder.compute(args.u.type, 'u + stretched - z', args) }) };
  },
});
