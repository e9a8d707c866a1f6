import { own } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { type LinearSystem, LinearSystemWire } from '../../src/data/operators.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { boxesOf } from '../ghost/operator.ts';
import { attributeOf } from '../materials/binding.ts';
import { query } from '../shapes/shape.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { boxesInput, DENSITY_PAPER } from './wires.ts';

const module = 'iq/density';

/** With what each cell is: see kernels/iq/density.wesl. */
export type DensitySystem = LinearSystem & { readonly fillings: Data };

export default defineNode({
  type: 'density-assemble',
  label: 'Density Assemble',
  keywords: 'position correction volume crowding iq mpm',
  help: "The Poisson problem whose gradient moves a liquid's particles back to their rest density. Solids count as matter, so liquid that has entered one is driven out.",
  equation: String.raw`-\nabla^2 q = \rho / \rho_0 - 1`,
  citation: DENSITY_PAPER,
  inputs: {
    boxes: boxesInput,
    mass: socket(NodeFieldWire, "From the liquid's P2G.", { unit: 'kg', domain: 'centres' }),
    solid: optional(ParticlesWire, 'The solid.', { needs: ['volume'] }),
    solidWeights: optional(WeightsWire, "Of the solid's P2G."),
    collider: optional(ColliderWire, 'The colliders.'),
  },
  outputs: { system: socket(LinearSystemWire, 'On cells. For Linear Solve and Density Drift.') },
  build(recorder, { boxes, mass, solid, solidWeights, collider }) {
    if (solid && solidWeights?.degree !== 2)
      throw new InputError('input "solid" needs its quadratic weights. Wire them to input "solidWeights".');
    const { cells } = boxes;
    const over = boxes.mass.set;
    const { fillings, excess } = recorder.kernel({
      module,
      entry: 'measure',
      over,
      args: {
        domain: cells.code,
        mass: mass.values,
        density: boxes.density,
        collider: query(collider),
        solid: solid && solidWeights && boxesOf(recorder, solid, solidWeights),
        position: solid?.attributes.position,
        volume: solid && presentVolume(recorder, solid),
      },
      write: { fillings: 'u32', excess: 'f32' },
    });
    const { rhs, ...stencil } = recorder.kernel({
      module,
      entry: 'assemble',
      over,
      args: { domain: cells.code, fillings, excess: own(excess) },
      write: { rhs: 'f32', diagonal: 'f32', leak: 'f32', links: vectorType(cells.dim) },
    });
    // Every cell leaks a little, so there is no null space to look for.
    const { removeNullSpace: _, ...poisson } = stencilSystem(recorder, cells, stencil, rhs);
    const system: DensitySystem = { ...poisson, fillings };
    return { system };
  },
});

function presentVolume(recorder: Recorder, solid: Particles): Data {
  const { volume } = solid.attributes;
  const strain = attributeOf(solid, 'deformation', matrixType(solid.dim));
  const stretched = 'volume * clamp(1.0 + package::lib::matrix::determinant_less_one(strain), 0.1, 4.0)';
  return strain ? recorder.compute('f32', stretched, { volume, strain }, solid) : volume;
}
