import { type Args, Code, constant, int, own, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { binsOf, checkDim, permuted, sortedCode } from '../particles/bins.ts';

/** For each of some particles, those of a set that lie within a radius. */
export interface Neighbours {
  readonly kind: 'Neighbours';
  readonly radius: number;
  /** The positions that the lists were made for, and those that they point into. */
  readonly from: Data;
  readonly to: Data;
  readonly counts: Data;
  /** See kernels/sph/neighbours.wesl. */
  readonly code: Code;
}

export const NeighboursWire = defineWire<Neighbours>({ kind: 'Neighbours' });
export const neighboursInput = socket(NeighboursWire, 'From Neighbour Search, for these particles where they are now.');

export const radiusParam = structural.number(0, 'H. At 0, twice the spacing that the liquid was seeded at.', {
  unit: 'm',
  min: 0,
});

const module = 'sph/neighbours';
const RUN = 32;

/** `usual` is about how many each will find. The lists grow if one finds more. */
export function findNeighbours(
  recorder: Recorder,
  seekers: Particles,
  others: Particles,
  { domain, radius, usual, name }: { domain: Domain; radius: number; usual: number; name: string },
): Neighbours {
  checkDim(seekers, domain);
  domain.refusePeriodic();
  const [from, to] = [seekers.attributes.position, others.attributes.position];
  const room = recorder.growingRows(name, Math.ceil(usual));
  const shape = { RUN: constant(RUN), width: uint(room.capacity), radius };
  const ranked = permuted(recorder, others, to, binsOf(recorder, others, domain).order);
  const { list, found } = recorder.kernel({
    module,
    entry: 'search',
    over: seekers,
    args: {
      ...shape,
      position: own(from),
      ranked,
      domain: domain.code,
      sorted: sortedCode(recorder, others, domain),
      reach: int(Math.ceil(radius / domain.dx - 1e-6)),
      among_themselves: from === to,
    },
    write: { found: 'u32' },
    scatter: { list: ['u32', rows(RUN * Math.ceil(seekers.rows.capacity / RUN) * room.capacity)] },
  });
  const most = reserve(recorder, room, recorder.reduce('u32', 'max', 'found', { found }, seekers));
  const counts = recorder.compute('u32', 'min(found, most)', { found, most }, seekers);
  return { kind: 'Neighbours', radius, from, to, counts, code: new Code(module, { ...shape, list, counts }) };
}

/** The lists' code, if they are those of these particles. */
export function listsOf(neighbours: Neighbours, particles: Particles, among = particles): Code {
  if (neighbours.from !== particles.attributes.position || neighbours.to !== among.attributes.position)
    throw new InputError(
      'its neighbours were found for other particles, or before these were moved or sorted. Search after that.',
    );
  return neighbours.code;
}

/** For kernels that walk the samples of solids round each particle. */
export function sampleArgs(neighbours: Neighbours, particles: Particles, samples: Particles): Args {
  const { position, volume } = samples.attributes;
  return { solid: listsOf(neighbours, particles, samples), sample_position: position, sample_volume: volume };
}
