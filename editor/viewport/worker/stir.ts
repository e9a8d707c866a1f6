import { type Data, type Dim, sizeOf, vectorType } from '../../../src/data/data.ts';
import type { Field } from '../../../src/data/fields.ts';
import type { Particles } from '../../../src/data/particles.ts';
import type { Wire } from '../../../src/data/wire.ts';
import type { Storage } from '../../../src/eval/run/storage.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { splitLink } from '../../../src/graph/schema.ts';
import { Lens } from '../lens.ts';
import type { Pixel, Stroke } from '../protocol.ts';
import source from './stir.wgsl?raw';

/** However fast the pointer goes, material crosses at most this share of the box in a frame. Substeps would multiply. */
const FARTHEST = 0.1;
const MOST_STROKES = 6;
const MOST_WORKGROUPS = 256;
const BRUSH_WORDS = 40;

type Stirrable = Particles | Field<'FaceField' | 'NodeField' | 'CellField'>;

/** One set of velocities, where the state stores it. */
interface Target {
  readonly wire: Stirrable;
  part(path: string): Data;
  readonly period: Data;
  readonly storage: Storage;
}

function isStirrable(wire: Wire): boolean {
  const { attributes, dim } = wire as Particles;
  if (wire.kind === 'Particles') return attributes.velocity?.type === vectorType(dim);
  const { values, domain } = wire as Field<string>;
  const isOnGrid = ['FaceField', 'NodeField', 'CellField'].includes(wire.kind);
  return isOnGrid && wire.unit === 'm/s' && values.type === vectorType(domain.dim);
}

export function canStir(simulation: Simulation): boolean {
  return [...simulation.state.values()].some(isStirrable);
}

/** Joins strokes that follow on from each other, until few are left. */
function simplified(strokes: readonly Stroke[]): Stroke[] {
  const group = Math.ceil(strokes.length / MOST_STROKES);
  const joined: Stroke[] = [];
  for (const [index, stroke] of strokes.entries()) {
    const last = joined.at(-1);
    if (last && index % group && `${last.to}` === `${stroke.from}`)
      joined[joined.length - 1] = { ...last, to: stroke.to };
    else joined.push(stroke);
  }
  return joined.filter((stroke) => lengthOf(stroke) > 0);
}

const lengthOf = ({ from, to }: Stroke): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** Gives the material under the pointer's path the velocity with which it keeps up in the next frame. */
export class Stirrer {
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelines: GPUComputePipeline[];
  private readonly brush: GPUBuffer;
  private readonly nearest: GPUBuffer;

  constructor(private readonly device: GPUDevice) {
    const types = ['uniform', ...Array(4).fill('read-only-storage'), 'storage', 'storage'] as GPUBufferBindingType[];
    const entries = types.map((type, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer: { type } }));
    this.layout = device.createBindGroupLayout({ entries });
    const layout = device.createPipelineLayout({ bindGroupLayouts: [this.layout] });
    const module = device.createShaderModule({ label: 'stir', code: source });
    this.pipelines = ['findNearest', 'drag'].map((entryPoint) =>
      device.createComputePipeline({ layout, compute: { module, entryPoint } }),
    );
    const { UNIFORM, STORAGE, COPY_DST } = GPUBufferUsage;
    this.brush = device.createBuffer({ size: 4 * BRUSH_WORDS, usage: UNIFORM | COPY_DST });
    this.nearest = device.createBuffer({ size: 4, usage: STORAGE | COPY_DST });
  }

  async stir(simulation: Simulation, path: readonly Stroke[]): Promise<void> {
    const strokes = simplified(path);
    const travelled = strokes.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
    if (travelled === 0 || !canStir(simulation)) return;
    await simulation.touch((parts, storage) => {
      for (const [link, carried] of simulation.state) {
        if (!isStirrable(carried)) continue;
        const wire = carried as Stirrable;
        const part = (name: string): Data => parts.get(`${splitLink(link)[1]}.${name}`) as Data;
        // Between frames, what is left of the frame is the whole of one.
        const target = { wire, part, storage, period: parts.get('$remaining') as Data };
        const dim = wire.kind === 'Particles' ? wire.dim : wire.domain.dim;
        for (const stroke of strokes.filter(({ stage }) => stage.dim === dim))
          for (let axis = 0; axis < dim; axis++) this.drag(target, stroke, travelled, dim, axis);
      }
    });
  }

  private drag(target: Target, stroke: Stroke, travelled: number, dim: Dim, axis: number): void {
    const { device } = this;
    const { wire, part, storage } = target;
    const field = wire.kind === 'Particles' ? undefined : wire;
    const velocity = part(field ? 'values' : 'attributes.velocity');
    const written = storage.locate(velocity, axis);
    const period = storage.locate(target.period, 0);
    const count = field ? period : storage.locate(part('count'), 0);
    const positions = [0, 1, dim - 1].map((plane) =>
      field ? period : storage.locate(part('attributes.position'), plane),
    );

    const words = new ArrayBuffer(4 * BRUSH_WORDS);
    new Float32Array(words).set([...brushOf(stroke, travelled), field?.domain.dx ?? 0, ...firstSample(field, axis)]);
    const shape = velocity.set.kind === 'lattice' ? velocity.set.shape : [0, 0, 0];
    const places = [count, ...positions, written, period].map(({ offset }) => offset / 4);
    new Uint32Array(words).set([axis, ...shape, ...places], 27);
    device.queue.writeBuffer(this.brush, 0, words);

    const buffers = [
      this.brush,
      storage.singles,
      ...positions.map(({ buffer }) => buffer),
      written.buffer,
      this.nearest,
    ];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder({ label: 'stir' });
    if (axis === 0) encoder.clearBuffer(this.nearest);
    const pass = encoder.beginComputePass();
    pass.setBindGroup(0, device.createBindGroup({ layout: this.layout, entries }));
    for (const pipeline of this.pipelines.slice(axis === 0 && dim === 3 && !field ? 0 : 1)) {
      pass.setPipeline(pipeline);
      pass.dispatchWorkgroups(Math.min(MOST_WORKGROUPS, Math.ceil(sizeOf(velocity.set) / 1024)));
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
}

/** `Brush` in stir.wgsl, as far as `farthest`. */
function brushOf(stroke: Stroke, travelled: number): number[] {
  const { stage, size, radius } = stroke;
  const lens = new Lens(stage, size);
  const [start, end] = [stroke.from, stroke.to].map(([x, y]): Pixel => [x - size[0] / 2, size[1] / 2 - y]);
  const pull = [0, 1].map((side) => ((end[side] - start[side]) * travelled) / lengthOf(stroke));
  const widths = [lens.pixelWidth(0), lens.pixelWidth(1) - lens.pixelWidth(0)];
  const camera = [lens.eye, Number(stage.dim === 2), lens.right, widths[0], lens.up, widths[1], lens.forward];
  return [...camera, radius, start, end, pull, FARTHEST * lens.reach].flat();
}

function firstSample(field: Field<string> | undefined, axis: number): number[] {
  if (!field) return [0, 0, 0];
  const { origin, dx, dim } = field.domain;
  const isOnGrid = (side: number): boolean =>
    side >= dim || field.kind === 'NodeField' || (field.kind === 'FaceField' && side === axis);
  return origin.map((start, side) => start + (isOnGrid(side) ? 0 : dx / 2));
}
