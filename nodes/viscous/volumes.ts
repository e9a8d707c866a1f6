import { type Code, int } from '../../src/data/code.ts';
import { type Blocks, type Data, type Dim, type ElementType, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire } from '../../src/data/wire.ts';
import { structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** A region's share of the cube of one cell about each sample. It is stored near the liquid only. */
export interface Shares {
  readonly faces: Data;
  readonly cells: Data;
  readonly edges: Data;
}

export interface Volumes extends Shares {
  readonly kind: 'Volumes';
  readonly domain: Domain;
}

export const VolumesWire = defineWire<Volumes>({ kind: 'Volumes', offers: Object.keys });

const edgesType = (dim: Dim): ElementType => (dim === 3 ? 'vec3f' : 'f32');

export const samplingParams = {
  rule: structural.choice(
    ['ramp', 'count'],
    'A sample counts in part as the surface passes it, which is exact for a level surface, or else whole or not at all.',
  ),
  samples: structural.int(2, 'Along each axis of a volume. Counting wants 4; with 1 it gives weights of 0 or 1.', {
    min: 1,
    max: 8,
  }),
};

export function measureShares(
  recorder: Recorder,
  region: Code,
  over: Blocks,
  { rule, samples }: { rule: 'ramp' | 'count'; samples: number },
): Shares {
  return recorder.kernel({
    module: 'viscous/volumes',
    over,
    args: { region, ramp: rule === 'ramp', samples: int(samples) },
    write: { faces: vectorType(over.dim), cells: 'f32', edges: edgesType(over.dim) },
  });
}
