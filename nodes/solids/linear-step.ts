// The matrix Z of one linear backward Euler step, with the parts that other forms of the step are built from.
import type { Data } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { mapEntries } from '../solver/vectors.ts';
import { Elasticity } from './elasticity.ts';
import { massOf, mobilityOf } from './motion.ts';
import type { Solids } from './sockets.ts';
import { rowsIn } from './tables.ts';
import { blockOf, unknownsOf } from './unknowns.ts';

interface Settings {
  readonly solids: Solids;
  readonly dt: Data;
  /** Z = inertia M + stiffness K. */
  readonly inertia: Data;
  readonly stiffness: Data;
  /** The part of `stiffness` that is damping. */
  readonly damping: Data;
  readonly frozen: boolean;
  /** The velocities now, and after a step of free flight. Pinned vertices have their pins'. */
  readonly velocity: Unknowns;
  readonly flight: Unknowns;
}

export interface LinearStep extends Settings {
  /** 1 / (inertia M) for each row, and zero at pins. */
  readonly mobility: Unknowns;
  /** With zeros at the pins. */
  free(vector: Unknowns): Unknowns;
  /** The stiffness term of Z, pins included: as a product, its diagonal, and as a factor of a multiple of it. */
  readonly elements?: { product(u: Data): Data; diagonal(): Data; factor(multiple: Data): Factor };
}

export interface SolidSystem extends LinearSystem {
  readonly diagonal: Unknowns;
  readonly step: LinearStep;
}

export const solidSystemInput = socket(LinearSystemWire, 'From Corotated System.', { needs: ['step'] });

export function linearStep(recorder: Recorder, settings: Settings): LinearStep {
  const { solids, inertia, stiffness, frozen } = settings;
  const mobility = mapEntries(recorder, 'w / inertia', { w: mobilityOf(recorder, solids) }, { inertia });
  const mesh = solids.elastic && new Elasticity(recorder, solids.elastic);
  const scaled = (a: Data): Data => recorder.compute(a.type, 'stiffness * a', { a, stiffness });
  return {
    ...settings,
    mobility,
    free: (u) => mapEntries(recorder, 'f32(mobility > 0.0) * u', { u, mobility }),
    elements: mesh && {
      product: (u) => scaled(mesh.product(mesh.tangent(undefined, frozen ? { frozen } : { projected: true }), u)),
      diagonal: () => scaled(mesh.diagonal()),
      factor: (multiple) => mesh.factor(undefined, { frozen, scale: scaled(multiple) }),
    },
  };
}

/** Z, over the entries that are not pinned. `rhsOf` is given the product with it. */
export function solidSystem(
  recorder: Recorder,
  step: LinearStep,
  rhsOf: (multiply: LinearSystem['multiply']) => Unknowns,
): SolidSystem {
  const { solids, inertia, elements, free } = step;
  const mass = massOf(recorder, solids);
  const withStiffness = (u: Unknowns, k?: Data): Unknowns => {
    const { vertices, bodies } = mapEntries(recorder, 'inertia * mass * u', { u, mass }, { inertia }).blocks;
    return free(unknownsOf({ vertices: k && recorder.compute(k.type, 'a + k', { a: vertices, k }), bodies }));
  };
  const multiply = (vector: Unknowns): Unknowns => {
    if (solids.elastic) blockOf(vector, 'vertices', rowsIn(solids.elastic.vertices.pin));
    const u = free(vector);
    return withStiffness(u, elements?.product(u.blocks.vertices));
  };
  const ones = mapEntries(recorder, 'package::lib::space::Vec(1.0)', { v: step.velocity });
  const diagonal = withStiffness(ones, elements?.diagonal());
  return { kind: 'LinearSystem', rhs: rhsOf(multiply), multiply, diagonal, step };
}
