import type { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { mapEntries } from '../solver/vectors.ts';
import type { GasSide } from './gas-side.ts';
import type { SolidSide } from './solid-side.ts';

/** The operators of the pressure solve, for the nodes that apply its solution. */
export interface GasCoupling {
  readonly kind: 'GasCoupling';
  readonly domain: Domain;
  readonly gas: GasSide;
  readonly solid?: SolidSide;
  /** The pressures after advection, in the blocks `corners` and `ghost`. The solve is for their change. */
  readonly advected: Unknowns;
}

export const GasCouplingWire = defineWire<GasCoupling>({ kind: 'GasCoupling' });

export const solvedInputs = {
  coupling: socket(GasCouplingWire, 'From Gas-Solid Assemble.'),
  solution: socket(UnknownsWire, 'From Linear Solve.'),
};

interface Response {
  /** The gas's pressure on the faces of cells. */
  readonly faces: Code;
  /** The velocity of the gas, and in a solid's cell that of its wall. */
  readonly cells: Data;
  /** The velocity of the solid. */
  readonly nodes?: Data;
}

/** What pressures add to the velocities, or with `whole` the velocities that they leave. */
export function responseTo({ gas, solid }: GasCoupling, { blocks }: Unknowns, whole: boolean): Response {
  const faces = gas.faces(blocks.corners);
  const nodes = whole ? solid?.velocity(faces, blocks.ghost) : solid?.change(faces, blocks.ghost);
  return { faces, nodes, cells: gas.velocity(faces, nodes && solid?.walls(nodes), whole) };
}

/** The pressures and velocities at the end of the step. The updates of the two phases share them. */
export function solvedState(
  recorder: Recorder,
  coupling: GasCoupling,
  change: Unknowns,
): Response & { pressures: Unknowns } {
  const { advected } = coupling;
  if (`${Object.keys(change.blocks)}` !== `${Object.keys(advected.blocks)}`)
    throw new InputError('input "solution" is of another system. Solve the one from Gas-Solid Assemble.');
  return recorder.shared('solved gas', [advected.blocks.corners, change.blocks.corners], () => {
    const pressures = mapEntries(recorder, 'advected + change', { advected, change });
    return { pressures, ...responseTo(coupling, pressures, true) };
  });
}
