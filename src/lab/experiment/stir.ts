import { type Data, type Dim, sizeOf } from '../../data/data.ts';
import type { Field } from '../../data/fields.ts';
import type { Storage } from '../../eval/run/storage.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { splitLink } from '../../graph/schema.ts';
import source from './stir.wgsl?raw';
import { isStirrable, type Stirrable } from './stirrable.ts';

const MOST_WORKGROUPS = 256;
const BRUSH_WORDS = 40;

/** A stroke of the pointer, with the camera that it was made through. stir.wgsl explains the numbers. */
export interface Brush {
  readonly dim: Dim;
  readonly eye: readonly number[];
  readonly right: readonly number[];
  readonly up: readonly number[];
  readonly forward: readonly number[];
  /** A pixel's width at the eye, and what each metre of depth adds. */
  readonly widths: readonly number[];
  readonly radius: number;
  readonly start: readonly number[];
  readonly end: readonly number[];
  readonly pull: readonly number[];
  readonly farthest: number;
}

/** One set of velocities, where the state stores it. */
interface Target {
  readonly wire: Stirrable;
  part(path: string): Data;
  readonly period: Data;
  readonly storage: Storage;
}

const stirrers = new WeakMap<GPUDevice, Stirrer>();

/** Gives the material under each brush the velocity with which it keeps up in the next frame. */
export function stir(simulation: Simulation, device: GPUDevice, brushes: readonly Brush[]): Promise<void> {
  const stirrer = stirrers.get(device) ?? new Stirrer(device);
  stirrers.set(device, stirrer);
  return stirrer.stir(simulation, brushes);
}

class Stirrer {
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

  async stir(simulation: Simulation, brushes: readonly Brush[]): Promise<void> {
    await simulation.touch((parts, storage) => {
      for (const [link, carried] of simulation.state) {
        if (!isStirrable(carried)) continue;
        const wire = carried as Stirrable;
        const part = (name: string): Data => parts.get(`${splitLink(link)[1]}.${name}`) as Data;
        // Between frames, what is left of the frame is the whole of one.
        const target = { wire, part, storage, period: parts.get('$remaining') as Data };
        const dim = wire.kind === 'Particles' ? wire.dim : wire.domain.dim;
        for (const brush of brushes.filter((each) => each.dim === dim))
          for (let axis = 0; axis < dim; axis++) this.drag(target, brush, axis);
      }
    });
  }

  private drag(target: Target, brush: Brush, axis: number): void {
    const { device } = this;
    const { dim } = brush;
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
    new Float32Array(words).set([...wordsOf(brush), field?.domain.dx ?? 0, ...firstSample(field, axis)]);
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
function wordsOf({ dim, eye, right, up, forward, widths, radius, start, end, pull, farthest }: Brush): number[] {
  return [eye, Number(dim === 2), right, widths[0], up, widths[1], forward, radius, start, end, pull, farthest].flat();
}

function firstSample(field: Field<string> | undefined, axis: number): number[] {
  if (!field) return [0, 0, 0];
  const { origin, dx, dim } = field.domain;
  const isOnGrid = (side: number): boolean =>
    side >= dim || field.kind === 'NodeField' || (field.kind === 'FaceField' && side === axis);
  return origin.map((start, side) => start + (isOnGrid(side) ? 0 : dx / 2));
}
