import { type Args, Code, once, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { scatterNodes, vectorsIn } from './scatter-nodes.ts';
import type { Weights } from './weights.ts';

/** A sum over particles, by the arguments of kernels/transfer/deposit.wesl. */
interface Deposit {
  readonly particles: Particles;
  readonly weights: Weights;
  readonly args: Args;
}

type Grid = Record<'velocity' | 'mass' | 'valid', Data>;

/** How each array was made, so that two sums can be done as one. */
const origins = new WeakMap<Data, Deposit>();

/** A vector on each of these particles, if spreading those by these weights gives a certain array on the nodes. */
export type Loads = (particles: Particles, weights: Weights) => Data | undefined;

/** The arrays on nodes that can ride along in another scatter. */
export const loadsBehind = new WeakMap<Data, Loads>();

const scatter = (recorder: Recorder, { particles, weights, args }: Deposit, channels: number): Data =>
  scatterNodes(recorder, particles, weights, new Code('transfer/deposit', args), channels);

function toGrid(recorder: Recorder, deposit: Deposit): Grid {
  const { dim } = deposit.particles;
  const sums = scatter(recorder, deposit, dim + 1);
  return recorder.kernel({
    module: 'transfer/nodes',
    entry: 'normalise',
    over: sums.set,
    args: { sums: own(sums) },
    write: { velocity: vectorType(dim), mass: 'f32', valid: 'u32' },
  });
}

/** The mass on each node, and its mean velocity. */
export function momentumOf(recorder: Recorder, particles: Particles, weights: Weights, affine: Data | undefined): Grid {
  const { mass, velocity } = particles.attributes;
  const deposit = {
    particles,
    weights,
    args: { mass: once(mass), velocity: once(velocity), affine: affine && once(affine) },
  };
  const grid = toGrid(recorder, deposit);
  origins.set(grid.velocity, deposit).set(grid.mass, deposit);
  return grid;
}

/** -sum V0 stress grad w on each node. */
export function forceOf(recorder: Recorder, particles: Particles, weights: Weights, stress: Data): Data {
  const { dim, attributes } = particles;
  const deposit = { particles, weights, args: { stress: once(stress), volume: once(attributes.volume), scale: 1 } };
  const sums = scatter(recorder, deposit, dim);
  const force = vectorsIn(recorder, sums, dim);
  origins.set(force, deposit);
  return force;
}

/**
 * velocity + dt force / mass by a single scatter, if all three come straight from the same particles and weights.
 * The separate scatters then run only if something else reads them. A `further` force must have loads behind it.
 */
export function depositTogether(
  recorder: Recorder,
  velocity: Data,
  mass: Data,
  force: Data,
  dt: Data,
  further?: Data,
): Grid | undefined {
  const [moving, pushing] = [origins.get(velocity), origins.get(force)];
  if (!recorder.fuses || !moving?.args.mass || !pushing?.args.stress || origins.get(mass) !== moving) return undefined;
  if (moving.weights !== pushing.weights || velocity.set !== force.set) return undefined;
  if (moving.particles.attributes.position !== pushing.particles.attributes.position) return undefined;
  const load = further && loadsBehind.get(further)?.(moving.particles, moving.weights);
  if (further && !load) return undefined;
  return toGrid(recorder, {
    ...moving,
    args: { ...moving.args, ...pushing.args, scale: dt, ...(load && { load: once(load) }) },
  });
}
