import type { Gpu } from '../../../src/gpu/device.ts';
import type { Ranges } from '../../../src/view/ranges.ts';
import { Renderer } from '../../../src/view/renderer.ts';
import type { Scene } from '../../../src/view/scene.ts';

export interface Painting {
  readonly bitmap: ImageBitmap;
  readonly ranges: Ranges;
}

/** Turns scenes into bitmaps: on hardware through a canvas, so that pixels stay on the GPU, and else by reading them back. */
export class Painter {
  readonly renderer: Renderer;
  private context: GPUCanvasContext | undefined;
  private isProven = false;

  constructor({ device, software }: Gpu) {
    this.renderer = new Renderer(device);
    // A software adapter's pixels are in memory anyway, and with some flags a canvas loses the device.
    if (software) return;
    this.context = (new OffscreenCanvas(1, 1).getContext('webgpu') as GPUCanvasContext | null) ?? undefined;
    this.context?.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: 'opaque' });
  }

  /** The scene's buffers are read before this returns. It resolves once the GPU is done. */
  async paint(scene: Scene, width: number, height: number): Promise<Painting> {
    const bitmap = this.throughCanvas(scene, width, height);
    if (bitmap) return { bitmap, ranges: await this.renderer.ranges() };
    const [pixels, ranges] = await Promise.all([this.renderer.picture(scene, width, height), this.renderer.ranges()]);
    const image = new ImageData(new Uint8ClampedArray(pixels.buffer as ArrayBuffer), width, height);
    return { bitmap: await createImageBitmap(image), ranges };
  }

  destroy(): void {
    this.renderer.destroy();
    this.context?.unconfigure();
  }

  private throughCanvas(scene: Scene, width: number, height: number): ImageBitmap | undefined {
    if (!this.context) return undefined;
    const canvas = this.context.canvas as OffscreenCanvas;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.renderer.draw(scene, this.context.getCurrentTexture());
    const bitmap = canvas.transferToImageBitmap();
    this.isProven ||= !isBlank(bitmap);
    if (this.isProven) return bitmap;
    this.context = undefined;
    return undefined;
  }
}

/** Some browsers cannot hand a WebGPU canvas on, and give black. No picture of ours is black. */
function isBlank(bitmap: ImageBitmap): boolean {
  const probe = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  probe.drawImage(bitmap, 0, 0, 1, 1);
  return probe
    .getImageData(0, 0, 1, 1)
    .data.subarray(0, 3)
    .every((level) => level === 0);
}
