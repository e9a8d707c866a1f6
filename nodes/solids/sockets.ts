import type { Dim } from '../../src/data/data.ts';
import { type RigidBodies, RigidBodiesWire, type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { live, optional, socket } from '../../src/eval/node.ts';

export const MONOLITH_PAPER =
  'Takahashi and Batty, ElastoMonolith: A Monolithic Optimization-based Liquid Solver for Contact-Aware Elastic-Solid Coupling, 2022';

export const elasticInput = socket(SolidMeshWire, 'The elastic bodies.');
export const elasticOutput = (help: string) => ({ elastic: socket(SolidMeshWire, help) });

export const solidInputs = {
  elastic: optional(SolidMeshWire, 'The elastic bodies.'),
  rigid: optional(RigidBodiesWire, 'The rigid bodies.'),
};

export interface Solids {
  readonly elastic?: SolidMesh;
  readonly rigid?: RigidBodies;
}

export const motionParams = {
  velocity: live.vector([0, 0, 0], 'At the start.', { unit: 'm/s' }),
  spin: live.vector([0, 0, 0], 'Its angular velocity at the start, in radians a second. In 2D, only z counts.', {
    unit: '1/s',
  }),
};

/** The dimension that all the given things share. */
export function sharedDim(...things: readonly ({ readonly dim: Dim } | undefined)[]): Dim {
  const dims = new Set(things.flatMap((thing) => thing?.dim ?? []));
  if (dims.size > 1) throw new InputError('some of its inputs are 2D and some 3D. Make them from one Domain.');
  return [...dims][0];
}

export function dimOf({ elastic, rigid }: Solids, domain?: { readonly dim: Dim }): Dim {
  if (!elastic && !rigid) throw new InputError('it has no solids. Wire input "elastic" or "rigid".');
  return sharedDim(elastic, rigid, domain);
}
