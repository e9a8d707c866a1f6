import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { gradientOf } from './operator.ts';
import { GhostGridWire, IQ_PAPER } from './wires.ts';

export default defineNode({
  type: 'ghost-force',
  label: 'Ghost Force',
  keywords: 'matrix pressure gradient',
  help: "The force on the solid's nodes of the pressure that its ghost matrix has now. A solve then finds only the change of that pressure, and so loses none of it to its tolerance.",
  equation: String.raw`f = -G_s \, p_g^n`,
  citation: IQ_PAPER,
  inputs: { grid: socket(GhostGridWire, 'From Ghost Pressure To Grid.') },
  outputs: { force: socket(NodeFieldWire, 'For Add Force.', { unit: 'N' }) },
  build(recorder, { grid }) {
    const push = gradientOf(recorder, grid, grid.pressure);
    return { force: fieldOf('NodeField', grid.weights.domain, recorder.compute(push.type, '-push', { push }), 'N') };
  },
});
