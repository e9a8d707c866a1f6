import { type Energy, EnergyWire } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { unknownsOf } from '../solids/unknowns.ts';

export const potentialsInput = socket(EnergyWire, 'From Spring Force, Elastic Potential and Pin Force.');

export function vertexPotentials({ domain, inertia, terms }: Energy): Energy['terms'] {
  if (domain) throw new InputError("its energy is on the grid already. Wire that of the mesh's vertices.");
  if (inertia) throw new InputError('its energy has inertia, which the grid gives. Wire potentials alone.');
  return terms;
}

/** No displacement of the vertices. */
export function stillOf(recorder: Recorder, { vertices: { rest } }: SolidMesh): Unknowns {
  return unknownsOf({ vertices: recorder.zeros(rest.type, rest.set) });
}
