import type { ElementType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Part, partsOf, type Setting, stateOf } from '../materials/binding.ts';
import { isViscous, type Material } from '../materials/material.ts';

/** An attribute that one branch keeps. `role` is the branch's own name for it. */
export interface Kept {
  readonly part: Part;
  readonly role: string;
  readonly name: string;
  readonly type: ElementType;
}

export function keptBy(recorder: Recorder, particles: Particles, material: Material, setting?: Setting): Kept[] {
  return partsOf(recorder, particles, material, setting).flatMap((part) =>
    Object.entries(stateOf(part.branch, particles)).map(([role, type]) => ({
      part,
      role,
      name: part.matter(particles).stored(role),
      type,
    })),
  );
}

export const isStrain = ({ part }: Kept): boolean => !isViscous(part.branch);

export const isRated = ({ part: { branch } }: Kept): boolean =>
  typeof branch.kinematics === 'object' && !!branch.kinematics.rated;

/** The attributes of a material that change at a rate. */
export const strainsOf = (recorder: Recorder, particles: Particles, material: Material): string[] =>
  keptBy(recorder, particles, material)
    .filter(isStrain)
    .map(({ name }) => name);
