import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { elasticInput } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { Springs, SpringsWire } from './springs.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'mesh-springs',
  label: 'Mesh Springs',
  keywords: 'admm mass spring start',
  help: "A spring along every edge of a mesh, for one step by ADMM. Of the mesh's material only the density counts.",
  equation: String.raw`U = \sum_i \frac{E}{2} (\|D_i x\| - l_i)^2`,
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput, dt: dtInput },
  params: { stiffness: live.number(100, 'E, of each spring. It is also the weight w².', { unit: 'N/m', above: 0 }) },
  outputs: {
    springs: socket(SpringsWire, 'For the steps of ADMM, and for Proximity Force.'),
    zero: socket(UnknownsWire, 'The first targets, which are the edges as they stand, and the first duals.'),
  },
  build(recorder, { elastic, dt, stiffness }) {
    const springs = new Springs(recorder, elastic, stiffness.value, dt.value);
    return { springs, zero: unknownsOf({ links: recorder.zeros(springs.rest.type, springs.rest.set, springs.moved) }) };
  },
});
