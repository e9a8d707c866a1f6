import { type Args, Code } from '../../src/data/code.ts';
import { type Data, matrixType } from '../../src/data/data.ts';
import type { NodeField } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bodyOf, partsOf } from '../materials/binding.ts';
import { flowOf } from '../materials/flow.ts';
import { forceOf } from '../transfer/deposit.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { type Duals, type Splitting, SplittingWire, type Stepping } from './wires.ts';

export const BRANCH = 'admm/branch';

export const splittingInput = socket(SplittingWire, 'From ADMM Start.');

export interface Branch {
  /** Its place in its model. */
  readonly slot: number;
  readonly body: Code;
  /** For kernels/admm/branch.wesl. */
  readonly args: Args;
}

export function branchesIn(recorder: Recorder, { particles, material, dt }: Stepping): Branch[] {
  let slot = 0;
  return partsOf(recorder, particles, material, { stepped: true, dt }).map(({ branch, first, member, matter: at }) => {
    slot = first ? 0 : slot + 1;
    const matter = at(particles);
    const body = bodyOf(matter, branch);
    const code =
      branch.kinematics === 'solid'
        ? new Code('admm/solid', {
            law: branch.law.code(matter),
            flow: flowOf(matter, branch),
            state: matter.read('deformation', matrixType(particles.dim)),
          })
        : new Code('admm/body', { body });
    return { slot, body, args: { member, branch: code, scale: branch.scale?.(matter), adds: !first } };
  });
}

/** dt ∇v at each particle. */
export function stepOf(recorder: Recorder, { particles, weights, dt }: Stepping, velocity: Data): Data {
  const { gradient } = gatherNodes(recorder, particles, weights, velocity);
  return recorder.compute(gradient.type, 'dt * gradient', { gradient, dt }, particles);
}

/** m (v* - v) + dt f: the momentum that each node lacks under a Kirchhoff stress. */
export function imbalanceOf(
  recorder: Recorder,
  { particles, weights, dt }: Stepping,
  stress: Data,
  fields: Readonly<Record<'mass' | 'predicted' | 'velocity', NodeField>>,
): Data {
  const force = forceOf(recorder, particles, weights, stress);
  const args = { force, ...valuesOn(force, fields), dt };
  return recorder.compute(force.type, 'f32(mass > 0.0) * (mass * (predicted - velocity) + dt * force)', args);
}

/** The arrays of fields that must lie on the same nodes as `like`. */
export function valuesOn<Name extends string>(
  like: Data,
  fields: Readonly<Record<Name, NodeField>>,
): Record<Name, Data> {
  const entries = Object.entries<NodeField>(fields).map(([name, { values }]) => {
    if (values.set !== like.set)
      throw new InputError(`input "${name}" lies on other nodes. Take all fields from the P2G of the same particles.`);
    if (name === 'mass' && values.type !== 'f32')
      throw new InputError('input "mass" holds vectors. Wire the mass from P2G.');
    return [name, values];
  });
  return Object.fromEntries(entries);
}

export function checkBelongs({ particles, stiffness }: Splitting, { step, duals }: Omit<Duals, 'kind'>): void {
  if (step.set !== particles.rows || Object.keys(duals).length !== Object.keys(stiffness).length)
    throw new InputError('its inputs belong to different splittings. Take them all from one ADMM Start.');
}
