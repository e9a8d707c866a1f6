import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import { sealedRegions } from '../solver/sealed-regions.ts';
import { entriesOf } from '../solver/stencil-system.ts';
import { onCells, systemInput } from '../solver/vectors.ts';
import { type BandSystem, bandOf } from './band.ts';

export default defineNode({
  type: 'lower-sealed',
  label: 'Lower Sealed Regions',
  keywords: 'lcp fas null space closed full tank',
  help: 'Lowers the pressure of each region that touches no air until it is zero at a wall, where a gap can then open. The flow stays the same. Smoothing alone would take far too many sweeps to get there.',
  equation: String.raw`x_i \leftarrow x_i - \min_{j \in S} x_j
    S = \text{the separating rows of the sealed region of } i`,
  inputs: { system: systemInput('separating'), x: socket(UnknownsWire, 'The guess.') },
  outputs: { x: socket(UnknownsWire, 'With the same A x.') },
  build(recorder, { system, x: guess }) {
    const { domain, stencil, separating } = system as BandSystem;
    // A coarse level keeps no record of where it leaks.
    if (!stencil || !separating) return { x: guess };
    const { region, sealed, labels } = sealedRegions(recorder, domain, stencil);
    const lowered = when(recorder, sealed, entriesOf(bandOf(system), guess), (x) => {
      const kernel = { module: 'separating/sealed', over: x.set };
      const { least } = recorder.kernel({
        ...kernel,
        entry: 'find_least',
        args: { region: own(region), separating: own(separating), x: own(x) },
        atomic: { least: recorder.zeros('u32', labels, x) },
      });
      return recorder.kernel({ ...kernel, entry: 'lower', args: { region: own(region), least }, write: { x } }).x;
    });
    return { x: onCells(domain, lowered) };
  },
});
