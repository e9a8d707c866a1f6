import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checkCoarsening } from '../solver/stencil-system.ts';
import { cellsOf, systemInput } from '../solver/vectors.ts';
import { boxDomain, COARSE_MODULE as module } from './coarse.ts';
import { type CoupledSystem, vectorOf } from './coupled.ts';

export default defineNode({
  type: 'iq-prolong',
  label: 'IQ Prolong',
  keywords: 'multigrid mpm coupled',
  help: "Adds each coarse cell's correction to all the coupled system's pressures in it: the transpose of IQ Restrict.",
  equation: String.raw`x \leftarrow x + \text{weight} \cdot P e_c`,
  inputs: {
    system: systemInput('coupled'),
    x: socket(UnknownsWire, 'The guess, for that system.'),
    correction: socket(UnknownsWire, 'On the coarse grid.'),
  },
  params: { weight: live.number(0.35, 'Below 1 where other corrections are added beside it.', { min: 0 }) },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { system, x, correction, weight }) {
    const { coupled, diagonal } = system as CoupledSystem;
    checkCoarsening(boxDomain(coupled), correction.domain);
    const blocks = Object.entries(vectorOf(system, x).blocks).map(([name, values]) => {
      const boxes = name === 'wall' ? coupled.boxes.walls?.boxes : undefined;
      const args = {
        coarse: cellsOf(correction),
        diagonal: own(diagonal.blocks[name]),
        weight: weight.value,
        box: boxes && own(boxes),
      };
      const entry = boxes ? 'add_on_wall' : 'add_at';
      return [name, recorder.kernel({ module, entry, over: values.set, args, write: { x: values } }).x];
    });
    return { x: { ...x, blocks: Object.fromEntries(blocks) } };
  },
});
