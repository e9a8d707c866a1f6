import { transfer } from 'comlink';
import type { Simulation } from '../../../src/eval/simulation.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import { type Picture, sceneOf } from '../../../src/view/picture.ts';
import { Renderer } from '../../../src/view/renderer.ts';
import type { Session } from '../../engine/worker/session.ts';

export class Viewer {
  private renderer: Renderer | undefined;
  private show: ((bitmap: ImageBitmap) => void) | undefined;

  constructor(session: Session) {
    session.onChange((simulation, gpu) => this.draw(simulation, gpu));
  }

  attach(show: (bitmap: ImageBitmap) => void): void {
    this.show = show;
  }

  private async draw(simulation: Simulation, { device }: Gpu): Promise<void> {
    const [view] = simulation.published('picture');
    if (!view) return;
    this.renderer ??= new Renderer(device);
    const reading = await simulation.readPublished<Picture>(view);
    const pixels = await this.renderer.picture(sceneOf(reading.value, reading), 640, 360);
    const bitmap = await createImageBitmap(new ImageData(new Uint8ClampedArray(pixels), 640, 360));
    this.show?.(transfer(bitmap, [bitmap]));
  }
}
