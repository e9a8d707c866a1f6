import { own } from '../../src/data/code.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { type Coupling, CouplingWire } from '../coupling/wires.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { systemInput } from '../solver/vectors.ts';
import { faceVelocities, jumpsOf, spreadFaces, weightsInput } from './weights.ts';
import { PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'interface-coupling',
  label: 'Interface Coupling',
  keywords: 'partitioned cloth shell pressure coupling',
  help: 'Links pressures and solids through the coupled faces, as Pressure Coupling does through cut cells. A sheet has its own pressure on each side.',
  equation: String.raw`\text{outflow} = C W v, \quad \text{force} = W^T C^T q`,
  citation: PARTITIONED_THESIS,
  inputs: { weights: weightsInput, system: systemInput('stencil') },
  outputs: { coupling: socket(CouplingWire, 'For Add Solid Flux and Pressure Force.') },
  build(recorder, { weights, system }) {
    const { domain, area } = weights;
    const { diagonal } = (system as StencilSystem).stencil;
    const coupling: Coupling = {
      kind: 'Coupling',
      domain,
      force(q) {
        const known = recorder.compute('f32', 'select(0.0, q, diagonal != 0.0)', { q, diagonal });
        return spreadFaces(recorder, weights, jumpsOf(recorder, weights, known));
      },
      outflow(velocity) {
        const flux = recorder.compute(area.type, 'area * u', { area, u: faceVelocities(recorder, weights, velocity) });
        const kernel = { module: 'partitioned/faces', entry: 'outflow', over: diagonal.set };
        return recorder.kernel({ ...kernel, args: { diagonal: own(diagonal), flux }, write: { result: 'f32' } }).result;
      },
      diagonal() {
        throw new InputError(
          'it needs the diagonal of its coupling, which Interface Coupling lacks. Use Pressure Coupling.',
        );
      },
    };
    return { coupling };
  },
});
