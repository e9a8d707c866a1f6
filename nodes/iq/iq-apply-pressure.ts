import type { Data } from '../../src/data/data.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { systemInput } from '../solver/vectors.ts';
import { type CoupledSystem, lossesOf, vectorOf } from './coupled.ts';

export default defineNode({
  type: 'iq-apply-pressure',
  label: 'IQ Apply Pressure',
  keywords: 'mpm coupled project',
  help: 'Gives the solid and the liquid their new velocities, from the solved pressures.',
  equation: String.raw`v \leftarrow v - M^{-1} C^T z`,
  citation: IQ_PAPER,
  inputs: { system: systemInput('coupled'), solution: socket(UnknownsWire, 'From Linear Solve.') },
  outputs: {
    solidVelocity: nodeVelocityInput('On nodes.'),
    liquidVelocity: nodeVelocityInput('On cell centres.'),
    ghostPressure: socket(NodeFieldWire, 'For Ghost Strain Update.', { unit: 'Pa' }),
    pressure: socket(NodeFieldWire, "The liquid's, in the box round each node. It may have a checkerboard pattern.", {
      unit: 'Pa',
    }),
  },
  build(recorder, { system, solution }) {
    const { coupled } = system as CoupledSystem;
    const { boxes, ghost, velocities, folded, dt } = coupled;
    const losses = lossesOf(recorder, coupled, vectorOf(system, solution));
    const less = (v: Data, loss: Data): Data => recorder.compute(v.type, 'v - loss', { v, loss });
    const { result: unfolded } = recorder.kernel({
      module: 'iq/mirror',
      entry: 'unfold',
      over: folded.set,
      args: { domain: boxes.cells.code, velocity: less(folded, losses.liquid) },
      write: { result: folded.type },
    });
    const pascals = (expression: string, args: Record<string, Data>) =>
      fieldOf(
        'NodeField',
        boxes.cells,
        recorder.compute('f32', `${expression} / max(dt, 1e-12)`, { ...args, dt }),
        'Pa',
      );
    return {
      solidVelocity: { ...velocities.solid, values: less(velocities.solid.values, losses.solid) },
      liquidVelocity: { ...velocities.liquid, values: unfolded },
      ghostPressure: pascals('before + z', { before: ghost.pressure, z: solution.blocks.ghost }),
      pressure: pascals('z', { z: solution.blocks.liquid }),
    };
  },
});
