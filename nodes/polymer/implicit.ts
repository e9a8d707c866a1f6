import { type Args, own } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType } from '../../src/data/data.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { dtInput } from '../grid/sockets.ts';
import { matterOf, partsOf } from '../materials/binding.ts';
import { branchesOf, type Material, MaterialWire } from '../materials/material.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { PolymerLaw } from './polymer-law.ts';

export const polymerInputs = {
  particles: socket(ParticlesWire, 'Where the step begins.', { needs: ['mass', 'volume'] }),
  material: socket(MaterialWire, 'From Pom-Pom Material, or a mix of such.'),
};

export const stepInputs = {
  ...polymerInputs,
  predicted: optional(ParticlesWire, 'From GS4 Predict, for the explicit terms. Unwired, they are of first order.'),
  weights: socket(WeightsWire, 'On faces.'),
  dt: dtInput,
};

/** Tait's pressure, the polymer and the solvent. */
const BRANCHES = 3;

/** Runs an entry of kernels/polymer/implicit.wesl over the particles of each material. */
export function overPolymers<Name extends string>(
  recorder: Recorder,
  { particles, material, predicted = particles }: { particles: Particles; material: Material; predicted?: Particles },
  entry: string,
  args: Args,
  types: Record<Name, ElementType>,
): Record<Name, Data> {
  const branches = material.models.map(branchesOf);
  if (branches.some((list) => list.length !== BRANCHES || !(list[1].law instanceof PolymerLaw)))
    throw new InputError(
      'input "material" holds more than Pom-Pom Materials, and the Stokes solve knows only those. Use an MPM step.',
    );
  const matrix = matrixType(particles.dim);
  const ahead = matterOf(recorder, predicted);
  const shared = {
    guess: ahead.read('conformation', matrix),
    guessed_flow: ahead.read('velocityGradient', matrix),
    mass: own(particles.attributes.mass),
    volume: own(particles.attributes.volume),
  };
  let written: Record<Name, Data | ElementType> = types;
  for (const { branch, member, matter } of partsOf(recorder, particles, material)) {
    if (!(branch.law instanceof PolymerLaw)) continue;
    const all = { ...branch.law.args(matter(particles)), ...shared, ...args, member };
    written = recorder.kernel({ module: 'polymer/implicit', entry, over: particles, args: all, write: written });
  }
  return written as Record<Name, Data>;
}
