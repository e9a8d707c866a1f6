import { download } from '../gpu/memory.ts';
import { checkScene } from './check-scene.ts';
import { createMapTexture } from './colour-maps.ts';
import { FramePasses } from './frame-passes.ts';
import { GpuCache, type Resources } from './gpu-cache.ts';
import { decodeRanges, type Ranges } from './ranges.ts';
import type { Scene } from './scene.ts';

/** Draws a scene straight from the solver's buffers, which it only reads. */
export class Renderer {
  private readonly device: GPUDevice;
  private readonly cache: GpuCache;
  private readonly colourMaps: GPUTexture;
  private readonly fixed: Resources;
  /** Kept between pictures. A picture asked for while another is in flight makes its own. */
  private idleReadback: GPUBuffer | undefined;
  private last: { scene: Scene; ranges: GPUBuffer } | undefined;
  private size: readonly [number, number] = [1, 1];
  private destroyed = false;

  constructor(device: GPUDevice) {
    this.device = device;
    this.cache = new GpuCache(device);
    this.colourMaps = createMapTexture(device);
    const blend = device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
    this.fixed = { colourMaps: this.colourMaps.createView(), blend };
  }

  /** Fills `target`, a colour texture with RENDER_ATTACHMENT usage such as a canvas's. */
  draw(scene: Scene, target: GPUTexture): void {
    const passes = this.record(scene, target.width, target.height);
    passes.present(target);
    this.device.queue.submit([passes.encoder.finish()]);
  }

  /** Tight sRGB RGBA rows, top first. The work is submitted before this returns, so the solver may step on at once. */
  async picture(scene: Scene, width: number, height: number): Promise<Uint8Array> {
    const { encoder, pixels } = this.record(scene, width, height);
    const readback = this.takeReadback(pixels.size);
    encoder.copyBufferToBuffer(pixels, 0, readback, 0, pixels.size);
    this.device.queue.submit([encoder.finish()]);
    await readback.mapAsync(GPUMapMode.READ);
    const bytes = new Uint8Array(readback.getMappedRange().slice(0));
    readback.unmap();
    if (this.idleReadback || this.destroyed) readback.destroy();
    else this.idleReadback = readback;
    return bytes;
  }

  /** What the colours and arrows of the latest picture stand for. It resolves once that picture is drawn. */
  async ranges(): Promise<Ranges> {
    if (!this.last) return {};
    const { scene, ranges } = this.last;
    return decodeRanges(scene, new Uint32Array(await download(this.device, ranges, 0, ranges.size)));
  }

  /** The extremes of the data in several scenes, so that their pictures can share one range. */
  async extremes(scenes: readonly Scene[]): Promise<Uint32Array<ArrayBuffer>> {
    const each = scenes.map((scene) => {
      const { encoder, ranges } = this.record(scene, ...this.size, true);
      this.device.queue.submit([encoder.finish()]);
      return download(this.device, ranges, 0, ranges.size);
    });
    const all = (await Promise.all(each)).map((bytes) => new Uint32Array(bytes));
    return all.reduce((most, words) => most.map((word, index) => Math.max(word, words[index])));
  }

  destroy(): void {
    this.destroyed = true;
    this.cache.destroy();
    this.colourMaps.destroy();
    this.idleReadback?.destroy();
  }

  private record(scene: Scene, width: number, height: number, onlyFits = false): FramePasses {
    if (this.destroyed) throw new Error('This renderer was destroyed.');
    const shown = {
      ...scene,
      particles: scene.particles?.count === 0 ? undefined : scene.particles,
      mesh: scene.mesh?.triangles.length === 0 ? undefined : scene.mesh,
    };
    checkScene(shown, width, height, this.device.limits);
    const passes = new FramePasses(this.device, this.cache, this.fixed, shown, width, height, onlyFits);
    this.size = [width, height];
    this.last = { scene: shown, ranges: passes.ranges };
    return passes;
  }

  private takeReadback(size: number): GPUBuffer {
    const idle = this.idleReadback;
    this.idleReadback = undefined;
    if (idle?.size === size) return idle;
    idle?.destroy();
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    return this.device.createBuffer({ label: 'view readback', size, usage });
  }
}
