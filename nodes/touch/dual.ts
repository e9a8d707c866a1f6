// One Newton step of solids, in terms of forces. With the stiffness K = L Lᵀ and an unknown g = Lᵀ s beside the contact
// forces c, only masses are left to invert: the step is s = dt² M⁻¹ (Jᵀ c - L g - gradient).
import type { Data } from '../../src/data/data.ts';
import type { Energy, EnergyTerm, Inertia } from '../../src/data/energy.ts';
import { EnergyWire } from '../../src/data/energy.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { BoundedSystem } from '../bounded/bounds.ts';
import { sumOf, withTerm } from '../energy/terms.ts';
import { mobilityOf } from '../solids/motion.ts';
import { dimOf, type Solids } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries, sumEntries, zerosLike } from '../solver/vectors.ts';
import type { Contacts } from './contacts.ts';

/** In m/s^2: errors are judged against the velocity that this, or more, adds in a step. */
export const LEAST_ACCELERATION = 1;

export type Entries = Readonly<Record<string, Data>>;

/** The solids' Newton step with no multiplier acting. */
export interface FreeStep {
  readonly energy: Energy;
  readonly state: Unknowns;
  readonly span: Data;
  readonly gradient: Unknowns;
  /** dt² / mass. */
  readonly yielding: Unknowns;
  /** The step, and the whole displacement after it. */
  readonly free: Unknowns;
  readonly reached: Unknowns;
  /** The sum of mass / dt². */
  readonly heft: Data;
  /** The energy that squared residuals are judged against. */
  readonly reference: Data;
}

/** Some blocks of a dual system. A multiplier times its row is an energy. */
export interface Multipliers {
  readonly rhs: Entries;
  readonly diagonal: Entries;
  readonly weights: Entries;
  readonly guess: Entries;
  readonly bounds?: BoundedSystem['bounds'];
  /** On the solids. It may leave blocks out. */
  force(y: Entries): Entries;
  /** Their rows of the product, where `step` is what all multipliers together add to the solids' step. */
  rows(y: Entries, step: Unknowns): Entries;
}

export interface DualSystem extends BoundedSystem {
  readonly reference: Data;
  readonly contacts?: Contacts;
  readonly energy: Energy;
  /** The energy's, with no multiplier. */
  readonly gradient: Unknowns;
  /** The displacement that a solution adds. */
  stepOf(solution: Unknowns): Unknowns;
}

export const forcesInput = socket(UnknownsWire, "The contacts' forces.");

export function forcesOf({ blocks }: Unknowns, { goal }: Contacts): Data {
  if (blocks.contacts?.set !== goal.set)
    throw new InputError('its forces are not those of these contacts. Wire both from one Detect Contacts.');
  return blocks.contacts;
}

export function freeStep(recorder: Recorder, solids: Solids, energy: Energy, state: Unknowns): FreeStep {
  dimOf(solids);
  const { mass, span, coasting, falling } = energy.inertia as Inertia;
  const gradient = sumOf(recorder, energy).gradient(state);
  const yielding = mapEntries(recorder, 'span * span * mobility', { mobility: mobilityOf(recorder, solids) }, { span });
  const free = mapEntries(recorder, '-yielding * gradient', { gradient, yielding });
  const sums = sumEntries(
    recorder,
    'vec2f',
    `mass / (span * span) * vec2f(1.0, dot(falling - coasting, falling - coasting) + 0.01 * dot(coasting, coasting) + pow(${LEAST_ACCELERATION}.0 * span * span, 2.0))`,
    { mass, falling, coasting },
    { span },
  );
  const [heft, reference] = ['x', 'y'].map((part) => recorder.compute('f32', `sums.${part}`, { sums }));
  const reached = mapEntries(recorder, 'state + free', { state, free });
  return { energy, state, span, gradient, yielding, free, reached, heft, reference };
}

/** The sum of forces, each of which may lack some of the blocks of `like`. */
export function netForce(recorder: Recorder, like: Unknowns, forces: readonly Entries[]): Unknowns {
  const sums = Object.entries(like.blocks).map(([name, { type, set }]) => {
    const parts = forces.flatMap((force) => force[name] ?? []);
    const add = (a: Data, b: Data): Data => recorder.compute(type, 'a + b', { a, b });
    return [name, parts.length ? parts.reduce(add) : recorder.zeros(type, set)];
  });
  return unknownsOf(Object.fromEntries(sums));
}

export function dualSystem(
  recorder: Recorder,
  { energy, gradient, yielding, reference }: FreeStep,
  parts: readonly Multipliers[],
): { system: DualSystem; guess: Unknowns } {
  const joined = (entries: (part: Multipliers) => Entries): Unknowns =>
    unknownsOf(Object.assign({}, ...parts.map(entries)));
  const forceOf = ({ blocks }: Unknowns): Unknowns =>
    netForce(
      recorder,
      gradient,
      parts.map((part) => part.force(blocks)),
    );
  const system: DualSystem = {
    kind: 'LinearSystem',
    rhs: joined(({ rhs }) => rhs),
    multiply(y) {
      const step = mapEntries(recorder, 'yielding * force', { force: forceOf(y), yielding });
      return joined((part) => part.rows(y.blocks, step));
    },
    diagonal: joined(({ diagonal }) => diagonal),
    weights: joined(({ weights }) => weights),
    bounds: Object.assign({}, ...parts.map(({ bounds }) => bounds)),
    reference,
    energy,
    gradient,
    stepOf: (y) => mapEntries(recorder, 'yielding * (force - gradient)', { force: forceOf(y), gradient, yielding }),
  };
  return { system, guess: joined(({ guess }) => guess) };
}

export const searchOutputs = {
  direction: socket(UnknownsWire, 'For Line Search.'),
  energy: socket(EnergyWire, 'For Line Search.'),
  gradient: socket(UnknownsWire, 'Of that energy, before the step.'),
  change: socket(NumberWire, 'The size of the step, in the measure of the residual.', { unit: '1' }),
};

/** A solution's step, and the solids' energy less the work of `push`, which that step lowers. */
export function searchAlong(
  recorder: Recorder,
  { energy, gradient, stepOf, reference }: DualSystem,
  solution: Unknowns,
  push: Unknowns,
): ValuesOf<typeof searchOutputs> {
  const { mass, span } = energy.inertia as Inertia;
  const work: EnergyTerm = {
    value: (x) => sumEntries(recorder, 'f32', '-dot(push, x)', { x, push }),
    change: (_, s) =>
      sumEntries(recorder, 'vec3f', 'vec3f(vec2f(-dot(push, s)), 2e-7 * dot(abs(push), abs(s)))', { s, push }),
    gradient: () => mapEntries(recorder, '-push', { push }),
    product: (_, u) => zerosLike(recorder, u),
    diagonal: (x) => zerosLike(recorder, x),
  };
  const s = stepOf(solution);
  const size = sumEntries(recorder, 'f32', 'mass * dot(s, s) / (span * span)', { s, mass }, { span });
  return {
    direction: s,
    energy: withTerm(energy, work),
    gradient: mapEntries(recorder, 'gradient - push', { gradient, push }),
    change: numberOf(recorder.compute('f32', 'sqrt(size / reference)', { size, reference }), '1'),
  };
}
