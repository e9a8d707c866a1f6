import type { Vec3 } from './camera.ts';
import type { GpuCache, Resources, UploadedMesh } from './gpu-cache.ts';
import type { Features, PROGRAMS } from './programs.ts';
import type { Planes, Scene, Volume } from './scene.ts';
import { describeFrame, FRAME_BYTES, packFrame, sampleCount, textureFit } from './uniforms.ts';

/** Kernels over a list stride through it, so one fixed dispatch serves any length. */
const LIST_WORKGROUPS = 256;
const DEPTH: GPUDepthStencilState = { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less' };

const RASTER = { format: 'rgba16float', samples: 4, cleared: [0, 0, 0, 60000] } as const;
const ARROW_VERTICES = 18;

const workgroups = (size: readonly number[], side: number) => size.map((length) => Math.ceil(length / side));

/** Records the passes of one picture, in order. */
export class FramePasses {
  readonly encoder: GPUCommandEncoder;
  /** Tight rows of RGBA bytes, complete once `encoder` has run. */
  readonly pixels: GPUBuffer;
  /** The extremes that were fitted: see `Ranges` in common.wgsl. */
  readonly ranges: GPUBuffer;
  private readonly cache: GpuCache;
  private readonly size: readonly [number, number];
  private readonly features: Features;
  private readonly resources: Resources;

  constructor(
    device: GPUDevice,
    cache: GpuCache,
    fixed: Resources,
    scene: Scene,
    width: number,
    height: number,
    onlyFits = false,
  ) {
    const { particles, surface, solid, slice, labels, smoke, arrows, facets } = scene;
    const mesh = scene.mesh && cache.mesh(scene.mesh);
    this.encoder = device.createCommandEncoder({ label: 'view' });
    this.cache = cache;
    this.size = [width, height];
    this.features = {
      FLAT: scene.dim === 2,
      PARTICLES: !!particles,
      LIQUID: !!surface,
      SPRAY: !!surface && !scene.grains,
      SOLID: !!solid,
      SLICE: !!slice,
      LABELS: !!labels,
      SMOKE: !!smoke,
      HEAT: !!smoke?.heat,
      MAPPED: !!smoke?.colouring,
      ARROWS: !!arrows,
      MESH: !!(mesh ?? facets),
    };
    this.pixels = this.storage('pixels', width * height);
    const { UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
    this.ranges = cache.buffer('ranges', 64, UNIFORM | COPY_SRC | COPY_DST);

    const frame = describeFrame(scene, width, height, mesh?.middle);
    const uniform = cache.buffer('frame', FRAME_BYTES, UNIFORM | COPY_DST);
    device.queue.writeBuffer(uniform, 0, packFrame(frame));

    const absent = this.storage('absent', 1);
    const input = (planes?: Planes) => {
      const buffer = planes?.buffer ?? absent;
      return { buffer, size: Math.min(buffer.size, device.limits.maxStorageBufferBindingSize) };
    };
    const noVolume = this.volumeTexture('absent', [1, 1, 1]);
    this.resources = {
      ...fixed,
      frame: { buffer: uniform },
      positions: input(particles?.position),
      values: input(particles?.values),
      liquid: input(surface?.values),
      solid: input(solid?.values),
      field: input(slice?.field.values),
      labels: input(labels?.field.values),
      smoke: input(smoke?.density.values),
      heat: input(smoke?.heat?.field.values),
      vectors: input(arrows?.vectors.values),
      anchors: input(arrows?.anchors),
      facets: input(facets?.corners),
      vertices: { buffer: mesh?.vertices ?? absent },
      ranges: { buffer: this.ranges },
      rasterised: this.rasterTexture('nothing rasterised', [1, 1], RASTER.format),
      crowding: input(),
      pixels: { buffer: this.pixels },
      finished: { buffer: this.pixels },
      liquidTexture: noVolume,
      liquidSlopes: noVolume,
      solidTexture: noVolume,
      solidSlopes: noVolume,
      smokeTexture: noVolume,
      litSmoke: noVolume,
      lightTexture: noVolume,
      nearestParticles: cache.texture('no particles', [1, 1], 'r32uint', GPUTextureUsage.TEXTURE_BINDING),
    };

    if (scene.extremes) device.queue.writeBuffer(this.ranges, 0, scene.extremes);
    else this.fitRanges(scene);
    if (onlyFits) return;
    if (smoke && frame.haze) this.bakeSmoke(smoke.density, frame.haze.bricks);
    if (scene.dim === 3) {
      if (surface) this.bakeVolume('bakeLiquid', 'liquid', surface);
      if (solid) this.bakeVolume('bakeSolid', 'solid', solid);
      this.bakeLight(frame.light.shape, !!facets);
    }
    if (smoke) this.resources.litSmoke = this.bake('lightSmoke', textureFit(smoke.density).size);
    if (particles) this.drawImpostors(particles.count);
    if (mesh || facets || arrows)
      this.rasterise(mesh, facets?.count ?? 0, frame.arrows?.counts.reduce((a, b) => a * b) ?? 0);
    this.shade();
  }

  present(target: GPUTexture): void {
    const pipeline = this.cache.renderPipeline('present', this.features, target.format);
    const view = target.createView({ mipLevelCount: 1 });
    this.drawTriangles('present', pipeline, 1, { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
  }

  private fitRanges({ particles, slice, smoke, arrows }: Scene): void {
    this.encoder.clearBuffer(this.ranges);
    const fit = (program: keyof typeof PROGRAMS, count: number, offset: number) => {
      const extremes = this.storage('extremes', 2);
      this.encoder.clearBuffer(extremes);
      const groups = Math.min(LIST_WORKGROUPS, Math.ceil(count / 4096));
      this.dispatch(program, [groups], { tallies: { buffer: extremes } });
      this.encoder.copyBufferToBuffer(extremes, 0, this.ranges, offset, 8);
    };
    if (particles?.values && !particles.colouring.range) fit('fitValues', particles.count, 0);
    if (slice && !slice.colouring.range) fit('fitField', sampleCount(slice.field), 16);
    if (arrows) fit('fitVectors', sampleCount(arrows.vectors), 32);
    if (smoke?.colouring && !smoke.colouring.range) fit('fitSmoke', sampleCount(smoke.density), 16);
    if (smoke?.heat && !smoke.heat.range) fit('fitHeat', sampleCount(smoke.heat.field), 48);
  }

  private bakeVolume(program: 'bakeLiquid' | 'bakeSolid', name: 'liquid' | 'solid', volume: Volume): void {
    const { size } = textureFit(volume);
    const baked = this.volumeTexture(name, size);
    const bakedSlopes = this.volumeTexture(`${name} slopes`, size);
    this.dispatch(program, workgroups(size, 4), { baked, bakedSlopes });
    this.resources[`${name}Texture`] = baked;
    this.resources[`${name}Slopes`] = bakedSlopes;
  }

  private bakeLight(shape: Vec3, hasFacets: boolean): void {
    const hasParticles = this.features.PARTICLES && !this.features.SPRAY;
    if (hasParticles || hasFacets) {
      const crowding = { buffer: this.storage('crowding', shape[0] * shape[1] * shape[2]) };
      this.encoder.clearBuffer(crowding.buffer);
      if (hasParticles) this.dispatch('countParticles', [LIST_WORKGROUPS], { tallies: crowding });
      if (hasFacets) this.dispatch('markFacets', [LIST_WORKGROUPS], { tallies: crowding });
      this.resources.crowding = crowding;
    }
    this.resources.lightTexture = this.bake('bakeLight', shape);
  }

  private bakeSmoke(density: Volume, bricks: Vec3): void {
    const smoky = { buffer: this.storage('smoky', bricks[0] * bricks[1] * bricks[2]) };
    this.encoder.clearBuffer(smoky.buffer);
    this.resources.smokeTexture = this.bake('bakeSmoke', textureFit(density).size, { tallies: smoky });
    this.resources.brickSpacing = this.bake('spaceBricks', bricks, { smoky });
  }

  /** The texture that a program fills, with a thread a texel. */
  private bake(program: keyof typeof PROGRAMS, size: Vec3, own: Resources = {}): GPUTextureView {
    const baked = this.volumeTexture(program, size);
    this.dispatch(program, workgroups(size, 4), { ...own, baked });
    return baked;
  }

  private drawImpostors(count: number): void {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;
    const view = this.cache.texture('nearest particles', this.size, 'r32uint', RENDER_ATTACHMENT | TEXTURE_BINDING);
    const depth = this.cache.texture('depth', this.size, DEPTH.format, RENDER_ATTACHMENT);
    this.drawTriangles('impostors', this.cache.renderPipeline('impostors', this.features, 'r32uint', DEPTH), count, {
      colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' },
    });
    this.resources.nearestParticles = view;
  }

  /** Draws what is made of triangles, with its distance, for the rays to meet. */
  private rasterise(mesh: UploadedMesh | undefined, corners: number, arrows: number): void {
    const view = this.rasterTexture('rasterised', this.size, RASTER.format);
    const depth = this.rasterTexture('rasterised depth', this.size, DEPTH.format);
    const pass = this.encoder.beginRenderPass({
      label: 'rasterise',
      colorAttachments: [{ view, clearValue: [...RASTER.cleared], loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' },
    });
    const use = (program: 'mesh' | 'facets' | 'arrows'): void => {
      const pipeline = this.cache.renderPipeline(program, this.features, RASTER.format, DEPTH, RASTER.samples);
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, this.cache.bindGroup(program, pipeline, this.resources));
    };
    if (mesh) {
      use('mesh');
      pass.setIndexBuffer(mesh.triangles, 'uint32');
      pass.drawIndexed(mesh.triangles.size / 4);
    }
    if (corners) {
      use('facets');
      pass.draw(corners);
    }
    if (arrows) {
      use('arrows');
      pass.draw(ARROW_VERTICES * arrows);
    }
    pass.end();
    this.resources.rasterised = view;
  }

  /** One ray a pixel, then four more for the few pixels that differ sharply from a neighbour. */
  private shade(): void {
    const program = this.features.FLAT ? 'shade2d' : 'shade3d';
    const tiles = workgroups(this.size, 8);
    const edges = this.storage('edges', 4 + this.size[0] * this.size[1]);
    const { UNIFORM, INDIRECT, COPY_DST } = GPUBufferUsage;
    const refining = this.cache.buffer('refining', 16, UNIFORM | INDIRECT | COPY_DST);
    this.resources.edges = { buffer: edges };
    this.resources.refining = { buffer: refining };

    this.encoder.clearBuffer(edges, 0, 16);
    this.encoder.clearBuffer(refining);
    this.dispatch(program, tiles);
    this.dispatch('findEdges', tiles);
    this.encoder.copyBufferToBuffer(edges, 0, refining, 0, 16);
    // Idle threads cost a software adapter nearly as much as busy ones.
    this.dispatch(program, { buffer: refining, offset: 4 });
  }

  private dispatch(
    program: keyof typeof PROGRAMS,
    size: number[] | { buffer: GPUBuffer; offset: number },
    own: Resources = {},
  ): void {
    const pipeline = this.cache.computePipeline(program, this.features);
    const pass = this.encoder.beginComputePass({ label: program });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.cache.bindGroup(program, pipeline, { ...this.resources, ...own }));
    if (Array.isArray(size)) pass.dispatchWorkgroups(size[0], size[1], size[2]);
    else pass.dispatchWorkgroupsIndirect(size.buffer, size.offset);
    pass.end();
  }

  private drawTriangles(
    program: keyof typeof PROGRAMS,
    pipeline: GPURenderPipeline,
    count: number,
    attachments: GPURenderPassDescriptor,
  ): void {
    const pass = this.encoder.beginRenderPass({ label: program, ...attachments });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.cache.bindGroup(program, pipeline, this.resources));
    pass.draw(3 * count);
    pass.end();
  }

  private storage(name: string, words: number): GPUBuffer {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    return this.cache.buffer(name, 4 * words, STORAGE | COPY_SRC | COPY_DST);
  }

  private rasterTexture(name: string, size: readonly number[], format: GPUTextureFormat): GPUTextureView {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    return this.cache.texture(name, size, format, usage, RASTER.samples);
  }

  private volumeTexture(name: string, size: Vec3): GPUTextureView {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    return this.cache.texture(name, size, 'rgba16float', usage);
  }
}
