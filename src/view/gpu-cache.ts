import type { TriangleMesh } from '../data/mesh.ts';
import { meshBounds } from '../data/mesh-weld.ts';
import { type Vec3, vec3 } from './camera.ts';
import {
  type Binding,
  bindingNumber,
  FEATURES,
  type Features,
  PROGRAMS,
  type Program,
  shaderCode,
} from './programs.ts';

type ProgramName = keyof typeof PROGRAMS;
type Resource = GPUBufferBinding | GPUTextureView | GPUSampler;
export type Resources = Partial<Record<Binding, Resource>>;
type Pipeline = GPUComputePipeline | GPURenderPipeline;

export interface UploadedMesh {
  /** Vertices are measured from here, so that a mesh far from the origin keeps its detail in f32. */
  readonly middle: Vec3;
  readonly vertices: GPUBuffer;
  readonly triangles: GPUBuffer;
}

function sameResource(a: Resource, b: Resource): boolean {
  return 'buffer' in a && 'buffer' in b ? a.buffer === b.buffer && a.size === b.size : a === b;
}

/** Makes each pipeline, buffer, texture and bind group on first use, and keeps it until its description changes. */
export class GpuCache {
  private readonly pipelines = new Map<string, Pipeline>();
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly textures = new Map<string, { size: string; texture: GPUTexture; view: GPUTextureView }>();
  private readonly groups = new Map<string, { pipeline: Pipeline; resources: Resource[]; group: GPUBindGroup }>();
  private readonly device: GPUDevice;
  private uploaded: { source: TriangleMesh; mesh: UploadedMesh } | undefined;

  constructor(device: GPUDevice) {
    this.device = device;
  }

  buffer(name: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const kept = this.buffers.get(name);
    if (kept?.size === size) return kept;
    kept?.destroy();
    const buffer = this.device.createBuffer({ label: `view ${name}`, size, usage });
    this.buffers.set(name, buffer);
    return buffer;
  }

  /** Three sides make a 3D texture, and two a 2D one. */
  texture(
    name: string,
    size: readonly number[],
    format: GPUTextureFormat,
    usage: GPUTextureUsageFlags,
    sampleCount = 1,
  ) {
    const kept = this.textures.get(name);
    if (kept?.size === size.join()) return kept.view;
    kept?.texture.destroy();
    const dimension = size.length === 3 ? '3d' : '2d';
    const texture = this.device.createTexture({
      label: `view ${name}`,
      size: [...size],
      dimension,
      format,
      usage,
      sampleCount,
    });
    const view = texture.createView();
    this.textures.set(name, { size: size.join(), texture, view });
    return view;
  }

  mesh(source: TriangleMesh): UploadedMesh {
    if (this.uploaded?.source === source) return this.uploaded.mesh;
    const upload = (name: string, values: Float32Array | Uint32Array, usage: number): GPUBuffer => {
      const buffer = this.buffer(name, values.byteLength, usage | GPUBufferUsage.COPY_DST);
      this.device.queue.writeBuffer(buffer, 0, values);
      return buffer;
    };
    const { min, max } = meshBounds(source);
    const middle = vec3((axis) => (min[axis] + max[axis]) / 2);
    const offsets = Float32Array.from(source.positions, (value, index) => value - middle[index % 3]);
    const vertices = upload('vertices', offsets, GPUBufferUsage.STORAGE);
    const triangles = upload('triangles', source.triangles, GPUBufferUsage.INDEX);
    this.uploaded = { source, mesh: { middle, vertices, triangles } };
    return this.uploaded.mesh;
  }

  computePipeline(name: ProgramName, features: Features): GPUComputePipeline {
    const { entry: entryPoint }: Program = PROGRAMS[name];
    return this.pipeline(name, features, '', (module, label) =>
      this.device.createComputePipeline({ label, layout: 'auto', compute: { module, entryPoint } }),
    );
  }

  renderPipeline(
    name: ProgramName,
    features: Features,
    format: GPUTextureFormat,
    depthStencil?: GPUDepthStencilState,
    samples = 1,
  ) {
    return this.pipeline(name, features, format, (module, label) => {
      const fragment = { module, targets: [{ format }] };
      return this.device.createRenderPipeline({
        label,
        layout: 'auto',
        vertex: { module },
        fragment,
        depthStencil,
        multisample: { count: samples },
      });
    });
  }

  bindGroup(name: ProgramName, pipeline: Pipeline, available: Resources): GPUBindGroup {
    const { bindings }: Program = PROGRAMS[name];
    const resources = bindings.map((binding) => {
      const resource = available[binding];
      if (!resource) throw new Error(`The ${name} shader was not given "${binding}".`);
      return resource;
    });
    const kept = this.groups.get(name);
    if (kept?.pipeline === pipeline && kept.resources.every((old, i) => sameResource(old, resources[i]))) {
      return kept.group;
    }
    const entries = bindings.map((binding, i) => ({ binding: bindingNumber(binding), resource: resources[i] }));
    const group = this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    this.groups.set(name, { pipeline, resources, group });
    return group;
  }

  destroy(): void {
    for (const buffer of this.buffers.values()) buffer.destroy();
    for (const { texture } of this.textures.values()) texture.destroy();
    for (const kept of [this.buffers, this.textures, this.groups, this.pipelines]) kept.clear();
  }

  private pipeline<Kind extends Pipeline>(
    name: ProgramName,
    features: Features,
    format: string,
    create: (module: GPUShaderModule, label: string) => Kind,
  ): Kind {
    const program: Program = PROGRAMS[name];
    const enabled = program.features?.filter((feature) => features[feature]) ?? [];
    const label = ['view', name, format, ...enabled].join(' ');
    if (!this.pipelines.has(label)) {
      const switches = Object.fromEntries(FEATURES.map((feature) => [feature, enabled.includes(feature)]));
      const code = shaderCode(program, { ...switches, SRGB_TARGET: format.endsWith('-srgb') });
      this.pipelines.set(label, create(this.device.createShaderModule({ label, code }), label));
    }
    return this.pipelines.get(label) as Kind;
  }
}
