import { type Code, own } from '../../src/data/code.ts';
import { type Data, matrixType, type Rows } from '../../src/data/data.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { liveRows } from '../energy/particle-block.ts';
import { listsOf, type Neighbours } from './neighbours.ts';

const module = 'sph/operators';

export const measuredInput = socket(ParticlesWire, 'From SPH Density.', { needs: ['volume', 'volumeRatio'] });

/** The operators of kernels/sph/operators.wesl, on particles as they are at the start of a step. */
export class PairOperators {
  readonly over: Rows;
  private readonly args: { near: Code; position: Data; size: Data };

  constructor(
    private readonly recorder: Recorder,
    private readonly particles: Particles,
    neighbours: Neighbours,
  ) {
    const { position, volume, volumeRatio } = particles.attributes;
    this.over = liveRows(particles);
    const size = recorder.shared('particle sizes', [volume, volumeRatio], () =>
      recorder.compute('f32', 'volume * volumeRatio', { volume, volumeRatio }, this.over),
    );
    this.args = { near: listsOf(neighbours, particles), position, size };
  }

  /** D u and L u. Whoever asks for either shares the walk. */
  differences(u: Data): Record<'divergence' | 'laplacian', Data> {
    const { recorder, over, args } = this;
    return recorder.shared('pair differences', [args.near, args.size, u], () =>
      recorder.kernel({
        module,
        entry: 'differences',
        over,
        args: { ...args, u },
        write: { divergence: 'f32', laplacian: u.type },
      }),
    );
  }

  /** The diagonal blocks of Dᵀ `weight` D, or with no weight of L; and what `transposed` needs. */
  survey(weight?: Data): Record<'blocks' | 'lean', Data> {
    const write = { blocks: matrixType(this.particles.dim), lean: this.args.position.type };
    return this.recorder.kernel({ module, entry: 'survey', over: this.over, args: { ...this.args, weight }, write });
  }

  /** Dᵀ q. */
  transposed(q: Data, lean: Data): Data {
    const args = { ...this.args, size: own(this.args.size), lean: own(lean), q };
    return this.recorder.kernel({ module, entry: 'transposed', over: this.over, args, write: { result: lean.type } })
      .result;
  }
}
